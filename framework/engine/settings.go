package engine

import (
	"github.com/cutprice/cutprice/framework/engine/internal/branching"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/engine/internal/cutting"
)

// These names keep the embedded settings apart.
type (
	generation      = colgen.Settings
	cutRounds       = cutting.Settings
	strongBranching = branching.Settings
)

// Settings are the engine's keys in a pipeline. Start from [Defaults].
type Settings struct {
	generation
	cutRounds
	strongBranching

	MaxNodes   int     `json:"max_nodes" help:"nodes after which the next method takes over; 0 for never" min:"0"`
	MaxRootGap float64 `json:"max_root_gap" help:"with max_nodes: share of the best solution by which the root may miss it, or the next method takes over at once; 0 for any" min:"0" max:"1"`

	NgSize    int `json:"ng_size" help:"sets that a path remembers at a vertex at the start" min:"0" max:"32"`
	NgMaxSize int `json:"ng_max_size" help:"size to which ng-sets grow where the solution has cycles" min:"0" max:"64"`

	Rank1Memory string `json:"rank1_memory" help:"where rank-1 cuts remember; auto changes from vertices to arcs once pricing gets slow" choices:"auto vertex arc"`
	SoftWork    int64  `json:"soft_pricing_work" help:"work of one exact pricing above which a node gets no more rank-1 cuts" min:"1"`
	HardWork    int64  `json:"hard_pricing_work" help:"work of one exact pricing at which the last round of cuts is rolled back; 0 for never" min:"0"`

	SketchRounds int `json:"sketch_rounds" help:"most rounds of cuts that the root begins with, on fenced duals and heuristic pricing" min:"0"`

	UrgentPriority int `json:"urgent_priority" help:"priority from which a fractional expression is branched on before any cut; 0 for none" min:"0"`

	RoughShare float64 `json:"rough_share" help:"between rounds of cuts, stop pricing when the objective can fall by only this share of the gap" min:"0" max:"1"`

	ArcElimination    bool    `json:"arc_elimination" help:"drop arcs by their reduced costs"`
	ReductionStep     float64 `json:"reduction_step" help:"share by which the gap must shrink before arcs are eliminated again" min:"0" max:"1"`
	EnumerationLabels int     `json:"enumeration_labels" help:"most partial paths of an enumeration" min:"0" max:"100000000"`
	EnumerationPaths  int     `json:"enumeration_paths" help:"most paths of a pool; 0 turns enumeration off" min:"0" max:"20000000"`
	ScoutShare        float64 `json:"scout_share" help:"part of the work for dives among the paths of least reduced cost, while not all can be listed" min:"0" max:"1"`
	ScoutWork         int64   `json:"scout_work" help:"work of the search before the first such dive" min:"0"`
	PoolFixing        bool    `json:"pool_fixing" help:"drop paths from a pool by their reduced costs"`
	MIPPaths          int     `json:"mip_paths" help:"size of a pool that goes to the MIP solver; 0 for never" min:"0"`
	MIPNodes          int     `json:"mip_nodes" help:"nodes after which the MIP solver hands a pool back; 0 for never" min:"0"`

	CoreColumns    int  `json:"core_columns" help:"without graphs: cheapest variables of each row that start in the LP, while the others are priced; 0 for all" min:"0"`
	VariableFixing bool `json:"variable_fixing" help:"without graphs: fix variables by their reduced costs"`

	ProbePivots int `json:"probe_pivots" help:"pivots after which the first test of a branching candidate stops" min:"1"`
}

// Defaults returns the settings that the pipeline "default" has.
func Defaults() Settings {
	return Settings{
		generation: generation{
			LightPricing: true, HeavyPricing: true, HeuristicColumns: 30, ExactColumns: 150, Smoothing: true,
			CleanUp: true, SpareColumns: 500,
		},
		cutRounds:       cutRounds{TailingGain: 0.05, TailingRounds: 3, IdleRounds: 1, PooledCuts: 2000},
		strongBranching: strongBranching{ProbedCandidates: 30, ProbedShare: 0.3, PricedCandidates: 3, PricedShare: 0.1, PseudoCosts: true},

		NgSize: 8, NgMaxSize: 8,
		Rank1Memory: "auto", SoftWork: 500_000, HardWork: 3_000_000,
		ArcElimination: true, ReductionStep: 0.1, EnumerationLabels: 2_000_000, EnumerationPaths: 3_000_000, PoolFixing: true,
		ScoutShare: 0.25, ScoutWork: 1_500_000, MIPPaths: 500, MIPNodes: 200,
		CoreColumns: 6, VariableFixing: true, ProbePivots: 50,
	}
}
