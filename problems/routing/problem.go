package routing

import (
	"context"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Options are the flags that all routing problems have. The kit applies those about vehicles, and a reader Rounding.
type Options struct {
	Vehicles    int     `json:"vehicles" help:"use exactly this many routes, none of them empty" min:"1"`
	MaxVehicles int     `json:"max_vehicles" help:"use at most this many routes" min:"1"`
	VehicleCost float64 `json:"vehicle_cost" help:"cost of each route" min:"0" max:"1e12"`
	Rounding    string  `json:"rounding" help:"of distances from coordinates, if not as the file's format says" choices:"nearest none trunc1 trunc2"`
	tableOptions
}

// Format is what a routing problem brings itself. See [component.Problem] for the meaning of each part.
type Format struct {
	Recognize func(file component.File) bool
	Read      func(file component.File, options Options) (*Instance, error)
	Generate  func(request component.GenerateRequest) (component.File, error)
	// Table, if set, has the problem also read a planner's table of stops. It recognises those whose columns make them
	// an instance of this name: cvrp, dcvrp, mdvrp, vrptw or cptp. With top and ctop only the prizes count.
	Table string
}

// Define makes the plugin of a routing problem. The pipeline is its default in YAML, and may be empty.
func Define(name, help, pipeline string, format Format) component.Plugin {
	plugin := component.Define(name, help, Options{}, func(o Options) component.Problem { return New(format, o) })
	plugin.Pipeline = pipeline
	return plugin
}

// Problem is a [component.Problem]. A problem with further options or forms makes one with [New].
type Problem struct {
	format  Format
	options Options
	task    *task
	// network is the model's, once that has been built.
	network *network
}

// New returns a problem that has not read an instance yet.
func New(format Format, options Options) *Problem { return &Problem{format: format, options: options} }

var errNotRead = errors.New("no instance has been read")

// Recognize asks the format.
func (p *Problem) Recognize(ctx context.Context, file component.File) (bool, error) {
	hasFleet := p.options.Vehicles > 0 || p.options.MaxVehicles > 0 || p.options.VehicleCost > 0
	return p.isOwn(file) || p.findTable(ctx, file).Poses(ctx, p.format.Table, hasFleet), nil
}

// Generate asks the format.
func (p *Problem) Generate(_ context.Context, request component.GenerateRequest) (component.File, error) {
	if p.format.Generate == nil {
		return component.File{}, component.BadInput("the problem has no generator")
	}
	return p.format.Generate(request)
}

// Read has the format read the instance, applies the options, and looks for a plain reason why it has no solution.
func (p *Problem) Read(ctx context.Context, file component.File) (component.Instance, error) {
	in, err := p.readInstance(ctx, file)
	if err != nil {
		return component.Instance{}, err
	}
	if err := in.validate(); err != nil {
		return component.Instance{}, text.ErrorAt(file.Name, 0, "%v", err)
	}
	t, err := newTask(*in, p.options)
	if err != nil {
		return component.Instance{}, err
	}
	if p.task, p.network = t, nil; t.Name == "" {
		t.Name = text.Stem(file)
	}
	return component.Instance{
		Name: t.Name, Infeasible: t.whyInfeasible(ctx), Bound: t.quickBound(ctx), Exports: t.exports(), Notes: t.Notes,
		Geographic: t.Display.Geographic,
	}, nil
}

// Instance returns what has been read, with the options applied, or nil. It must not be changed.
func (p *Problem) Instance() *Instance {
	if p.task == nil {
		return nil
	}
	return &p.task.Instance
}

// Model builds the model. Beyond the reach of a proof it links each customer only to its neighbours.
func (p *Problem) Model(ctx context.Context, request component.ModelRequest) (m *model.Model, err error) {
	if p.task == nil {
		return nil, errNotRead
	}
	var initial []Route
	if len(request.Initial.Content) > 0 {
		if initial, err = p.Routes(request.Initial); err != nil {
			return nil, err
		}
	}
	if p.network, err = p.task.model(ctx, initial); err != nil {
		return nil, err
	}
	return p.network.model, nil
}

// Decode translates a solution of the model and checks it.
func (p *Problem) Decode(_ context.Context, solution model.Solution) (component.Answer, error) {
	if p.network == nil {
		return component.Answer{}, errors.New("no model has been built")
	}
	return p.Answer(p.network.routes(solution))
}

// Verify checks a JSON result, a .sol file or a .tour file.
func (p *Problem) Verify(_ context.Context, file component.File) (component.Answer, error) {
	if p.task == nil {
		return component.Answer{}, errNotRead
	}
	read, err := p.task.readSolution(file)
	if err != nil {
		return component.Answer{}, err
	}
	answer := p.task.answer(read.routes)
	answer.Stated, answer.Notes = text.Misstated(read.cost, answer.Objective), append(answer.Notes, read.notes...)
	if p.network != nil {
		answer.Solution = p.network.solution(read.routes)
	}
	return answer, nil
}

// Routes reads and checks what Verify does.
func (p *Problem) Routes(file component.File) ([]Route, error) {
	if p.task == nil {
		return nil, errNotRead
	}
	read, err := p.task.readSolution(file)
	return read.routes, err
}

// Answer checks routes against the instance and describes them.
func (p *Problem) Answer(routes []Route) (component.Answer, error) {
	if p.task == nil {
		return component.Answer{}, errNotRead
	}
	if fault := p.task.check(routes); fault != nil {
		return component.Answer{}, errors.New(fault.cause)
	}
	return p.task.answer(p.task.canonical(routes)), nil
}
