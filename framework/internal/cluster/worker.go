package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/cutprice/cutprice/framework/internal/farm"
)

// refusal is a reason to leave a job for good.
type refusal struct{ error }

var errOver = errors.New("the session is over")

// Work serves one job after another until the context ends, or until there has been none for the time idle, unless that
// is zero. It then fails if it has refused the last job.
func (l *Link) Work(ctx context.Context, hire farm.Hire, idle time.Duration) error {
	const waitingOffers = 64
	heard := make(chan *nats.Msg, waitingOffers)
	subscription, err := l.connection.ChanSubscribe(offers, heard)
	if err != nil {
		return err
	}
	defer func() { _ = subscription.Unsubscribe() }()
	host, _ := os.Hostname()
	name, refused := fmt.Sprintf("%s/%d-%s", host, os.Getpid(), strings.ToLower(rand.Text()[:4])), map[string]bool{}
	l.tell("the worker %s is waiting for a job at %s", name, l.Address)
	var lastRefusal error
	for since := time.Now(); idle == 0 || time.Since(since) < idle; {
		var o offer
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(l.pace.beat):
			if l.connection.IsClosed() {
				return fmt.Errorf("%s has closed the connection: %w", l.Address, l.connection.LastError())
			}
			continue
		case message := <-heard:
			if json.Unmarshal(message.Data, &o) != nil || refused[o.Job] {
				continue
			}
		}
		w := &worker{post: post{Link: l, id: o.Session}, name: name}
		if r, refuses := errors.AsType[refusal](w.serve(ctx, o, hire)); refuses && ctx.Err() == nil {
			refused[o.Job], lastRefusal = true, fmt.Errorf("the job %s was refused: %w", o.Title, r.error)
			l.tell("warning: %v", lastRefusal)
			_, _ = w.greet(ctx, hello{Refusal: r.Error()})
		} else if w.hand != nil {
			l.tell("left the job %s after %d tasks", o.Title, w.done)
			lastRefusal = nil
		}
		// The offers that have piled up are out of date.
		for since = time.Now(); len(heard) > 0; {
			<-heard
		}
	}
	return lastRefusal
}

// worker is the worker's side of a session.
type worker struct {
	post
	name string
	hand farm.Hand

	mutex sync.Mutex
	done  int
}

func (w *worker) greet(ctx context.Context, h hello) (dismissal string, err error) {
	ctx, cancel := context.WithTimeout(ctx, w.pace.silence/2)
	defer cancel()
	h.Worker = w.name
	// A struct of strings and numbers always encodes.
	text, _ := json.Marshal(h)
	reply, err := w.connection.RequestWithContext(ctx, w.id.subject(helloTopic), text)
	if err != nil {
		return "", err
	}
	return string(reply.Data), nil
}

// serve works until the session ends, or until leave does. It then still hands in what it has done.
func (w *worker) serve(leave context.Context, o offer, hire farm.Hire) error {
	if o.Version != w.version {
		return refusal{fmt.Errorf("the coordinator is cutprice %s, and the worker cutprice %s", o.Version, w.version)}
	}
	const longestFarewell = 20 * time.Second
	session, end := context.WithCancelCause(context.WithoutCancel(leave))
	defer end(nil)
	defer context.AfterFunc(leave, func() { time.AfterFunc(longestFarewell, func() { end(errOver) }) })()
	working, stop := context.WithCancel(session)
	defer stop()
	defer context.AfterFunc(leave, stop)()
	tasks, err := w.join(working, hire)
	if err != nil {
		return err
	}
	defer w.hand.Close()
	for topic, hear := range map[string]nats.MsgHandler{
		newsTopic: func(news *nats.Msg) { w.hand.Hear(news.Data) },
		overTopic: func(*nats.Msg) { end(errOver) },
	} {
		subscription, err := w.connection.Subscribe(w.id.subject(topic), hear)
		if err != nil {
			return err
		}
		defer func() { _ = subscription.Unsubscribe() }()
	}
	w.tell("joined the job %s", o.Title)
	var slots sync.WaitGroup
	for slot := range w.hand.Slots() {
		slots.Go(func() {
			for working.Err() == nil {
				if err := w.takeTask(working, session, tasks, slot); err != nil {
					end(err)
				}
			}
		})
	}
	if err := w.showLife(working); err != nil {
		end(err)
	}
	if slots.Wait(); w.connection.IsConnected() {
		_, _ = w.greet(session, hello{})
	}
	return context.Cause(session)
}

func (w *worker) join(ctx context.Context, hire farm.Hire) (jetstream.Consumer, error) {
	// A download that a dead server has cut short would wait for its next chunk.
	downloading, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		for reconnects := w.connection.Stats().Reconnects; w.connection.IsConnected() && w.connection.Stats().Reconnects == reconnects && sleep(downloading, w.pace.beat); {
			if _, err := w.greet(downloading, hello{}); isAbandoned(err) {
				break
			}
		}
		cancel()
	}()
	tasks, err := w.jetStream.Consumer(downloading, w.id.name(), taskConsumer)
	if err == nil {
		w.store, err = w.jetStream.ObjectStore(downloading, w.id.name())
	}
	var brief []byte
	if err == nil {
		brief, err = w.fetch(downloading, briefObject)
	}
	if cancel(); err != nil {
		return nil, err
	}
	hand, err := hire(ctx, brief, func(tip []byte) {
		_ = w.connection.PublishMsg(&nats.Msg{Subject: w.id.subject(tipTopic), Header: nats.Header{workerHeader: {w.name}}, Data: tip})
	})
	if err != nil {
		return nil, refusal{err}
	}
	w.hand = hand
	return tasks, nil
}

// showLife returns an error if the coordinator is gone, or has dismissed the worker.
func (w *worker) showLife(ctx context.Context) error {
	// A coordinator that is merely cut off may still want the result.
	const silencesToWait = 6
	for answered := time.Now(); ctx.Err() == nil; sleep(ctx, w.pace.beat) {
		switch dismissal, err := w.greet(ctx, hello{Slots: w.hand.Slots()}); {
		case dismissal != "":
			return refusal{fmt.Errorf("the coordinator has dismissed this worker: %s", dismissal)}
		case err == nil:
			answered = time.Now()
		case isAbandoned(err) || time.Since(answered) > silencesToWait*w.pace.silence:
			return errOver
		}
	}
	return nil
}

// takeTask does a task if one comes. It is acknowledged only once its result is in the queue.
func (w *worker) takeTask(working, session context.Context, tasks jetstream.Consumer, slot int) error {
	waiting, cancel := context.WithTimeout(working, w.pace.silence)
	task, err := tasks.Next(jetstream.FetchContext(waiting))
	if cancel(); err != nil {
		if !errors.Is(err, nats.ErrTimeout) {
			sleep(working, w.pace.beat)
		}
		return nil //nolint:nilerr // The signs of life tell whether the session is over.
	}
	holding, release := context.WithCancel(session)
	defer release()
	go func() {
		for sleep(holding, w.pace.beat) {
			_ = task.InProgress()
		}
	}()
	header := nats.Header{taskHeader: {task.Headers().Get(taskHeader)}, workerHeader: {w.name}}
	var result []byte
	var failure error
	payload, err := w.payloadOf(working, task)
	if err == nil {
		if result, err = w.hand.Do(working, slot, payload); err != nil && working.Err() == nil {
			failure = refusal{err}
		}
	}
	if err != nil {
		header.Set(givenBackHeader, "yes")
	}
	if _, err := w.send(session, resultTopic, header, result); err != nil {
		_ = task.NakWithDelay(w.pace.beat)
		return failure
	}
	_ = task.Ack()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.done++
	return failure
}
