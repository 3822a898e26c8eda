package cluster

import (
	"encoding/json"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
)

// roster knows the workers of a job.
type roster struct {
	link *Link
	// changed signals that there may be room for another task.
	changed chan struct{}

	mutex   sync.Mutex
	present map[string]presence
	// dismissed holds the reasons.
	dismissed map[string]string
}

type presence struct {
	slots int
	seen  time.Time
}

func newRoster(link *Link) *roster {
	return &roster{link: link, changed: make(chan struct{}, 1), present: map[string]presence{}, dismissed: map[string]string{}}
}

func (r *roster) signal() {
	select {
	case r.changed <- struct{}{}:
	default:
	}
}

func (r *roster) greet(message *nats.Msg) {
	var h hello
	if json.Unmarshal(message.Data, &h) != nil {
		// A sweep only wants to know that someone is here.
		_ = message.Respond(nil)
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	_ = message.Respond([]byte(r.dismissed[h.Worker]))
	switch _, known := r.present[h.Worker]; {
	case r.dismissed[h.Worker] != "":
	case h.Refusal != "":
		r.link.tell("warning: the worker %s refuses the job: %s", h.Worker, h.Refusal)
		delete(r.present, h.Worker)
	case h.Slots > 0:
		if r.present[h.Worker] = (presence{h.Slots, time.Now()}); !known {
			r.link.tell("the worker %s has joined", h.Worker)
		}
		r.signal()
	case known:
		r.link.tell("the worker %s has left", h.Worker)
		delete(r.present, h.Worker)
	}
}

// slots counts those of the workers that are alive.
func (r *roster) slots() (slots int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for worker, p := range r.present {
		if time.Since(p.seen) <= r.link.pace.silence {
			slots += p.slots
			continue
		}
		r.link.tell("the worker %s has fallen silent", worker)
		delete(r.present, worker)
	}
	return slots
}

// dismiss takes no more results from a worker, unless the reason is nil.
func (r *roster) dismiss(worker string, reason error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if reason != nil && r.dismissed[worker] == "" {
		r.link.tell("warning: the worker %s is dismissed: %v", worker, reason)
		r.dismissed[worker] = reason.Error()
		delete(r.present, worker)
	}
}

func (r *roster) isDismissed(worker string) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.dismissed[worker] != ""
}
