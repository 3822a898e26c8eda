// Package glpk solves linear and mixed integer programs with the GNU Linear Programming Kit. GLPK is under the GPL:
// only cmd/cutprice-plugin-glpk may import this package.
package glpk

/*
#cgo LDFLAGS: -lglpk -lm
#include <glpk.h>
#include "shim.h"
*/
import "C"

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"unsafe"

	"github.com/cutprice/cutprice/framework/component"
)

func version() string { return fmt.Sprintf("%d.%d", C.GLP_MAJOR_VERSION, C.GLP_MINOR_VERSION) }

// program owns a thread, because GLPK keeps its memory and its hooks for each thread.
type program struct {
	c    *C.program
	jobs chan func()
}

func newProgram() *program {
	p, made := &program{jobs: make(chan func())}, make(chan struct{})
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		p.c = C.program_new()
		defer C.program_free(p.c)
		close(made)
		for job := range p.jobs {
			job()
		}
	}()
	<-made
	return p
}

func (p *program) close() { close(p.jobs) }

var errGaveUp = errors.New("GLPK gave up")

// run does a job on the program's thread, and interrupts it when the context ends.
func (p *program) run(ctx context.Context, job func()) (err error) {
	done := make(chan struct{})
	C.program_interrupt(p.c, false)
	p.jobs <- func() {
		defer close(done)
		job()
		if fault := C.program_fault(p.c); fault != nil {
			err = fmt.Errorf("%w: %s", errGaveUp, strings.TrimSpace(C.GoString(fault)))
		}
	}
	select {
	case <-done:
	case <-ctx.Done():
		C.program_interrupt(p.c, true)
		<-done
	}
	return err
}

func (p *program) add(rows bool, v *component.Vectors) {
	C.program_add(p.c, C.bool(rows), C.vectors{
		count: C.int(v.Len()), lower: doubles(v.Lower), upper: doubles(v.Upper), cost: doubles(v.Cost),
		start: ints(v.Start), index: ints(v.Index), value: doubles(v.Value),
	})
}

// checkBounds refuses what GLPK would take for no bound at all.
func checkBounds(lower, upper []float64) error {
	if len(lower) != len(upper) {
		return errors.New("the lower and upper bounds differ in length")
	}
	for i := range lower {
		if !(lower[i] < math.Inf(1) && upper[i] > math.Inf(-1)) {
			return fmt.Errorf("[%v, %v] are no bounds", lower[i], upper[i])
		}
	}
	return nil
}

func ints(values []int32) *C.int         { return (*C.int)(unsafe.SliceData(values)) }
func doubles(values []float64) *C.double { return (*C.double)(unsafe.SliceData(values)) }
func places(values []byte) *C.uchar      { return (*C.uchar)(unsafe.SliceData(values)) }
