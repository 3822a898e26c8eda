// Package farm is what a solver and a cluster know of each other. Its payloads are opaque to the cluster, and it keeps
// the solver free of any transport.
package farm

import (
	"context"
	"time"

	"github.com/cutprice/cutprice/framework/model"
)

// Coordinator hands tasks to workers.
type Coordinator interface {
	// Coordinate offers a job until its context ends. Each task that it has taken is finished or returned by then.
	Coordinate(ctx context.Context, job Job)
}

// Job is the coordinator's side of some work. Its methods may be called side by side.
type Job interface {
	// Title names the job to a user.
	Title() string
	// Brief is what a worker needs before its first task.
	Brief() ([]byte, error)
	// Next waits for a task. It returns nil once there will be none, or the context ends.
	Next(ctx context.Context) Task
	// News returns what all workers should hear, or nil if nothing has changed. It may get lost.
	News(ctx context.Context) []byte
	// Hear takes a worker's tip. An error dismisses the worker.
	Hear(ctx context.Context, tip []byte) error
}

// Task is a part of a job. It is finished or returned once.
type Task interface {
	// Payload is given the number of tasks that the workers can do at a time.
	Payload(slots int) ([]byte, error)
	// Finish takes a worker's result. After an error the worker is dismissed, and the task returned.
	Finish(ctx context.Context, result []byte) error
	// Return puts the task back into its job.
	Return()
}

// Hire sets a worker up for a brief, or says why it refuses the job. Tips may get lost.
type Hire func(ctx context.Context, brief []byte, tip func([]byte)) (Hand, error)

// Hand is the worker's side of a job.
type Hand interface {
	// Slots is the number of tasks that it can do at a time.
	Slots() int
	// Do returns a task's result. When its context ends, it may still return what it has done.
	Do(ctx context.Context, slot int, task []byte) ([]byte, error)
	Hear(news []byte)
	Close()
}

// Shift is how a worker works.
type Shift struct {
	Threads int
	// MemoryLimit is zero, or the bytes at which the worker leaves.
	MemoryLimit int64
	// Trace, if set, gets lines about the course of the search.
	Trace func(line string)
}

// Brief is what a worker is told of a job.
type Brief struct {
	// Model is set if the tasks are subtrees. Pipeline is then the engine's.
	Model    *model.Model
	Pipeline string
	Seed     uint64
	// Otherwise they are errands, each on at most that many Threads. Alone keeps a worker to one at a time.
	Threads int
	Alone   bool
}

// Errand is a whole solve as a task.
type Errand[Result any] struct {
	Payload []byte
	// Read refuses a result whose solution does not hold.
	Read func(ctx context.Context, result []byte) (Report[Result], error)
}

// Report is the outcome of an errand.
type Report[Result any] struct {
	Result  Result
	Elapsed time.Duration
	// Failure is empty, or the solver's error.
	Failure string
}
