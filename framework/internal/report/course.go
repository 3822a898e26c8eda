package report

import (
	"sync"
	"time"

	"github.com/cutprice/cutprice/framework/internal/picture"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// Course records how the incumbent and the bound move. The zero value is ready to use.
type Course struct {
	mutex            sync.Mutex
	incumbent, bound []picture.Sample
}

// Observe takes the progress at a moment.
func (c *Course) Observe(progress pipeline.Progress, elapsed time.Duration) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.incumbent, c.bound = record(c.incumbent, progress.Objective, elapsed), record(c.bound, progress.Bound, elapsed)
}

// record adds a value that has changed. It keeps the samples few however long the solve, by dropping those that
// follow another closely.
func record(samples []picture.Sample, value *float64, elapsed time.Duration) []picture.Sample {
	const most = 2000
	if value == nil || (len(samples) > 0 && samples[len(samples)-1].Value == *value) {
		return samples
	}
	if len(samples) >= most {
		kept, spacing := samples[:1], 2*elapsed.Seconds()/most
		for i := 1; i < len(samples); i++ {
			if i == len(samples)-1 || int(samples[i].Seconds/spacing) != int(samples[i+1].Seconds/spacing) {
				kept = append(kept, samples[i])
			}
		}
		samples = kept
	}
	return append(samples, picture.Sample{Seconds: elapsed.Seconds(), Value: *value})
}

// pictures ends the course with the result, and leaves out a bound that the result has withdrawn.
func (c *Course) pictures(result *pipeline.Result, elapsed time.Duration) []picture.Picture {
	if c.Observe(result.Progress, elapsed); result.Bound == nil {
		c.bound = nil
	}
	if len(c.incumbent)+len(c.bound) == 0 {
		return nil
	}
	return []picture.Picture{picture.Course(c.incumbent, c.bound, elapsed.Seconds())}
}
