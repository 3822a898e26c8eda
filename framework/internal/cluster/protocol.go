// Package cluster spreads the tasks of a job over workers, by NATS JetStream.
//
// A coordinator opens a session: a work queue for tasks and results, and an object store for large payloads. It alone
// knows which tasks are open, and counts the first result of each. Whenever it doubts that the server still has its
// tasks, it takes them all back and opens another session. So nothing that the server loses is lost to the job.
package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// offers is where coordinators announce their sessions.
	offers = "cutprice.offers"
	// namePrefix begins the name of a session's stream and of its object store.
	namePrefix = "CUTPRICE_"

	briefObject                   = "brief"
	taskConsumer, resultConsumer  = "workers", "coordinator"
	taskHeader, workerHeader      = "Cutprice-Task", "Cutprice-Worker"
	objectHeader, givenBackHeader = "Cutprice-Object", "Cutprice-Given-Back"
)

// pace holds the times of the protocol.
type pace struct {
	// beat is the time between signs of life. After silence without one, a worker counts as dead.
	beat, silence time.Duration
}

var usualPace = pace{beat: 250 * time.Millisecond, silence: 5 * time.Second}

// transferTime is the most that one payload may take.
const transferTime = 10 * time.Minute

// offer and hello are JSON, and keep their fields in all versions, so that a worker can say why it refuses a job.
type offer struct {
	Version string    `json:"version"`
	Title   string    `json:"title"`
	Job     string    `json:"job"`
	Session sessionID `json:"session"`
}

// hello is a worker's sign of life. The reply is empty, or says why the worker is dismissed.
type hello struct {
	Worker string `json:"worker"`
	// Slots is zero if the worker leaves, or has a Refusal.
	Slots   int    `json:"slots"`
	Refusal string `json:"refusal,omitempty"`
}

type sessionID string

func (s sessionID) name() string                { return namePrefix + string(s) }
func (s sessionID) subject(topic string) string { return "cutprice." + string(s) + "." + topic }

// The topics of a session. Only those of the queue are stored.
const (
	helloTopic, overTopic  = "hello", "over"
	newsTopic, tipTopic    = "news", "tip"
	taskTopic, resultTopic = "queue.task", "queue.result"
)

// post sends and receives the payloads of a session.
type post struct {
	*Link
	id    sessionID
	store jetstream.ObjectStore
}

// send queues a payload, and returns the name of its object if it needs one.
func (p post) send(ctx context.Context, topic string, header nats.Header, payload []byte) (object string, err error) {
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	message := &nats.Msg{Subject: p.id.subject(topic), Header: header, Data: payload}
	if int64(len(payload)) > p.connection.MaxPayload()/2 {
		object, message.Data = rand.Text(), nil
		header.Set(objectHeader, object)
		if _, err := p.store.PutBytes(ctx, object, payload); err != nil {
			return "", err
		}
	}
	ctx, cancel = context.WithTimeout(ctx, p.pace.silence)
	defer cancel()
	_, err = p.jetStream.PublishMsg(ctx, message)
	return object, err
}

func (p post) payloadOf(ctx context.Context, message jetstream.Msg) ([]byte, error) {
	if object := message.Headers().Get(objectHeader); object != "" {
		return p.fetch(ctx, object)
	}
	return message.Data(), nil
}

// fetch returns as soon as its context ends, which the library does not while it waits for a chunk.
func (p post) fetch(ctx context.Context, object string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	var payload []byte
	done := make(chan error, 1)
	go func() {
		var err error
		payload, err = p.store.GetBytes(ctx, object)
		done <- err
	}()
	select {
	case err := <-done:
		return payload, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// shout sends what may get lost.
func (p post) shout(topic string, payload []byte) {
	_ = p.connection.Publish(p.id.subject(topic), payload)
}

// isAbandoned tells whether nobody listens to a session any more.
func isAbandoned(err error) bool { return errors.Is(err, nats.ErrNoResponders) }

// sleep tells whether the context has outlasted the time.
func sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-time.After(duration):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
