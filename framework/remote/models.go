package remote

import (
	"runtime"
	"runtime/debug"

	"github.com/cutprice/cutprice/framework/model"
)

// shareModel has a problem hand the model that it has just built to the other components of its process. The host says
// it only to its own program, so it is no part of the protocol.
const shareModel = "ShareModel"

// changeModel makes a call after which the process has a model. The call is told whether it has that already.
func (l *life) changeModel(m *model.Model, call func(known bool) error) error {
	l.loading.Lock()
	defer l.loading.Unlock()
	err := call(l.model == m && !l.unsure)
	l.model, l.unsure = m, l.unsure || err != nil
	return err
}

// freeCopiesOf gives back the buffers in which a large model has crossed. They are several times its size, and the
// collector would let the heap grow in proportion to them.
func freeCopiesOf(m *model.Model) {
	const large = 200_000
	if m == nil {
		return
	}
	size := len(m.Variables.Cost)
	for g := range m.Graphs {
		size += m.Graphs[g].Arcs()
	}
	if size >= large {
		// gRPC's pools let go of a buffer at the second collection.
		runtime.GC()
		debug.FreeOSMemory()
	}
}
