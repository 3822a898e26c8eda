package component

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
)

// Problem reads one instance, offers it as a model, and has the last word on what a solution is worth.
// It reports the user's mistakes as an [InputError] that names the file, the line and the cause.
type Problem interface {
	// Recognize tells from a file's content whether it looks like this problem's.
	Recognize(ctx context.Context, file File) (bool, error)
	// Read parses the instance that the later calls refer to.
	Read(ctx context.Context, file File) (Instance, error)
	// Model builds the instance's model.
	Model(ctx context.Context, request ModelRequest) (*model.Model, error)
	// Decode translates a solution of the model and checks it against the instance.
	Decode(ctx context.Context, solution model.Solution) (Answer, error)
	// Verify checks a solution file, or the JSON of an [Answer], against the instance.
	Verify(ctx context.Context, file File) (Answer, error)
	// Generate writes a random instance.
	Generate(ctx context.Context, request GenerateRequest) (File, error)
}

// File is a file's content, and the name by which messages call it. A problem gets it unpacked from gzip and, unless
// it is binary, as UTF-8 with \n for a line end. The package scan splits it into words and numbers.
type File struct {
	Name    string
	Content []byte
}

// Instance is what reading alone reveals.
type Instance struct {
	Name string
	// Infeasible is empty, or the plain reason why there is no solution.
	Infeasible string
	// Bound is set if the problem knows a quick bound on the objective, in its own sense.
	Bound *float64
	// Exports lists the file endings that an [Answer] can be saved as, such as ".sol".
	Exports []string
	// Forms lists what a [Reformulator] offers besides the model.
	Forms []string
	// Notes say how the file was understood, such as the defaults that apply. They are shown before the search.
	Notes []string
	// Pipeline is empty, or a pipeline in YAML or JSON that the instance asks for in place of its problem's own. It can
	// only name built-in plugins.
	Pipeline string
	// Geographic says that the [Map] of a solution will have latitudes, so that it can be saved as GeoJSON.
	Geographic bool
}

// ModelRequest asks for the model.
type ModelRequest struct {
	// Initial is empty, or a solution file that the model should be able to express unless it has a better solution.
	// Verify translates it afterwards.
	Initial File
}

// Answer is a solution that has been checked against the instance.
type Answer struct {
	// Objective is in the problem's own sense and units.
	Objective float64
	// JSON is the "solution" of the result.
	JSON []byte
	// Summary describes the solution to a reader, a line an entry.
	Summary []string
	// Notes point out what may surprise the user.
	Notes []string
	// Stated is set by Verify if the file states an objective that is not the true one.
	Stated *float64
	// Exports holds the solution in other formats. Each is named by its file ending.
	Exports []File
	// Solution is set by Verify once the model has been built: the same solution in the model's terms.
	Solution *model.Solution
	// View is set by the host, for the answer of a result alone, to what a [Presenter] says of it.
	View *View
}

// GenerateRequest asks for an instance with Size customers, items or tasks.
type GenerateRequest struct {
	Size int
	Seed uint64
}
