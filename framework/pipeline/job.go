package pipeline

import (
	"fmt"
	"math"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/farm"
)

// Job is a solve. Its time limit is its context's deadline. Zero values set no limit.
type Job struct {
	Input  Input
	Choice Choice
	// Initial is empty, or a solution file to start from.
	Initial component.File
	// Cutoff, if set, is the objective that a solution must beat.
	Cutoff *float64
	// Export is empty, or file endings between spaces. The answer gets an export or a view for each.
	Export string

	// Gap is the relative gap at which to stop.
	Gap       float64
	NodeLimit int
	// MemoryLimit is in bytes, over the host and its plugins.
	MemoryLimit int64
	// With one of Threads, or none, the search is the same in every run with that Seed.
	Threads int
	Seed    uint64

	// Checkpoint is empty, or a file from which the job resumes if it exists, and in which it is saved: at the end, and
	// every CheckpointInterval. If that is zero, it is 30 s, or more where writing would take over 2% of the time.
	Checkpoint         string
	CheckpointInterval time.Duration

	// Cluster is for the command line. If it is set, workers solve nodes too; with WorkersOnly, all but the root.
	Cluster     farm.Coordinator
	WorkersOnly bool

	// Announce, if set, is told before the search how the instance was understood.
	Announce func(notes []string)
	// Observe, if set, is told of every change of the progress. It must return quickly.
	Observe func(Progress)
	// Notify, if set, is told at once of what a user would want to know during the search, such as a full disk.
	Notify func(line string)
	// Trace, if set, gets lines about the course of the search.
	Trace func(line string)

	// onlyBound leaves out the problem's quick bound, so that the result shows the pipeline's own.
	onlyBound bool
}

func (j *Job) notify(format string, arguments ...any) {
	if j.Notify != nil {
		j.Notify(fmt.Sprintf(format, arguments...))
	}
}

// Status says what a solve has proven.
type Status string

// The statuses. Optimal, Infeasible and Cutoff are proofs.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Cutoff     Status = "cutoff"
	Unknown    Status = "unknown"
)

// Progress is in the problem's own sense and units. Objective and Bound are nil where there is none.
type Progress struct {
	Objective, Bound *float64
	Nodes, Open      int
}

// Gap returns the distance between the objective and the bound as a share of the objective, or nil.
func (p Progress) Gap() *float64 {
	if p.Objective == nil || p.Bound == nil {
		return nil
	}
	gap := math.Abs(*p.Objective - *p.Bound)
	if gap > 0 {
		gap /= max(math.Abs(*p.Objective), math.Abs(*p.Bound))
	}
	return &gap
}

// Result is the outcome of a job.
type Result struct {
	Problem, Instance string
	Status            Status
	Progress
	// Answer is the best solution, or nil.
	Answer *component.Answer
	// Reason says in plain words why there is no solution, or why the search stopped short.
	Reason string
	// Notes point out what may surprise the user.
	Notes []string
	// Times splits the time by activity: "lp", "pricing" and so on. It adds up the time of all threads.
	Times map[string]time.Duration
}
