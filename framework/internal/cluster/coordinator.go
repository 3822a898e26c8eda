package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"sync"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/cutprice/cutprice/framework/internal/farm"
)

var (
	errDisconnected = errors.New("the connection broke")
	errDeserted     = errors.New("no worker is left")
)

// Coordinate offers a job until the context ends, in as many sessions as it takes.
func (l *Link) Coordinate(ctx context.Context, job farm.Job) {
	announced, staff := offer{Version: l.version, Title: job.Title(), Job: rand.Text()}, newRoster(l)
	for warned := false; ctx.Err() == nil; sleep(ctx, l.pace.beat) {
		if l.connection.IsClosed() {
			l.tell("warning: %s has closed the connection for good, so no worker can help: %v", l.Address, l.connection.LastError())
			return
		}
		if !l.connection.IsConnected() {
			continue
		}
		announced.Session = sessionID(rand.Text())
		s := &session{post: post{Link: l, id: announced.Session}, job: job, staff: staff, open: map[string]*openTask{}}
		err := s.run(ctx, announced)
		if expected := errors.Is(err, errDisconnected) || errors.Is(err, errDeserted) || !l.connection.IsConnected(); !expected && !warned && ctx.Err() == nil {
			l.tell("warning: the work queue at %s has failed, and is set up again: %v", l.Address, err)
			warned = true
		}
	}
}

// session is the coordinator's side of one work queue.
type session struct {
	post
	job   farm.Job
	staff *roster
	// end takes the reason why the queue can no longer be relied on.
	end context.CancelCauseFunc

	mutex sync.Mutex
	// open holds the tasks that have been taken from the job, until their first result.
	open map[string]*openTask
	// chores are the goroutines at work. None starts once the session is closed.
	chores sync.WaitGroup
	closed bool
}

type openTask struct {
	farm.Task
	// object is guarded by the session's mutex.
	object string
}

func (s *session) run(ctx context.Context, announced offer) error {
	ctx, s.end = context.WithCancelCause(ctx)
	defer s.close()
	reconnects := s.connection.Stats().Reconnects
	hellos, err := s.connection.Subscribe(s.id.subject(helloTopic), s.staff.greet)
	if err != nil {
		return err
	}
	defer func() { _ = hellos.Unsubscribe() }()
	tips, err := s.connection.Subscribe(s.id.subject(tipTopic), func(tip *nats.Msg) {
		s.start(func() { s.staff.dismiss(tip.Header.Get(workerHeader), s.job.Hear(ctx, tip.Data)) })
	})
	if err != nil {
		return err
	}
	defer func() { _ = tips.Unsubscribe() }()
	s.start(func() { s.watch(ctx, reconnects) })
	s.sweep(ctx)
	queue, results, err := s.create(ctx)
	if err == nil {
		err = s.putBrief(ctx)
	}
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	consuming, err := results.Consume(func(result jetstream.Msg) { s.start(func() { s.settle(ctx, result) }) })
	if err != nil {
		return err
	}
	defer consuming.Stop()
	s.start(func() { s.feed(ctx) })
	s.start(func() { s.checkQueue(ctx, queue) })
	s.announce(ctx, announced)
	return context.Cause(ctx)
}

func (s *session) putBrief(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, transferTime)
	defer cancel()
	brief, err := s.job.Brief()
	if err == nil {
		_, err = s.store.PutBytes(ctx, briefObject, brief)
	}
	return err
}

func (s *session) start(chore func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.closed {
		s.chores.Go(chore)
	}
}

// close gives all open tasks back to the job.
func (s *session) close() {
	s.end(nil)
	s.mutex.Lock()
	s.closed = true
	s.mutex.Unlock()
	s.chores.Wait()
	for _, task := range s.open {
		task.Return()
	}
	s.shout(overTopic, nil)
	s.remove(s.id)
}

// announce repeats the offer, and spreads the job's news.
func (s *session) announce(ctx context.Context, announced offer) {
	const newsPerBeat = 5
	// A struct of strings always encodes.
	text, _ := json.Marshal(announced)
	for turn := 0; ctx.Err() == nil; turn++ {
		if turn%newsPerBeat == 0 {
			_ = s.connection.Publish(offers, text)
		}
		if news := s.job.News(ctx); news != nil {
			s.shout(newsTopic, news)
		}
		sleep(ctx, s.pace.beat/newsPerBeat)
	}
}

// watch ends the session if the server may have been restarted, or if there are tasks that nobody will take.
func (s *session) watch(ctx context.Context, reconnects uint64) {
	for sleep(ctx, s.pace.beat) {
		if !s.connection.IsConnected() || s.connection.Stats().Reconnects != reconnects {
			s.end(errDisconnected)
		} else if s.staff.slots() == 0 && s.countOpen() > 0 {
			s.end(errDeserted)
		}
	}
}

// checkQueue notices the loss of a stream that another server of a NATS cluster held.
func (s *session) checkQueue(ctx context.Context, queue jetstream.Stream) {
	for sleep(ctx, s.pace.silence) {
		if _, err := queue.Info(ctx); err != nil {
			s.end(err)
		}
	}
}

func (s *session) countOpen() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.open)
}

// feed keeps as many tasks open as the workers have slots. The others stay with the job, which knows their best order.
func (s *session) feed(ctx context.Context) {
	for number := 1; ; number++ {
		for s.countOpen() >= s.staff.slots() {
			select {
			case <-s.staff.changed:
			case <-ctx.Done():
				return
			}
		}
		task := &openTask{Task: s.job.Next(ctx)}
		if task.Task == nil {
			return
		}
		id := strconv.Itoa(number)
		s.mutex.Lock()
		s.open[id] = task
		s.mutex.Unlock()
		s.start(func() { s.enqueue(ctx, id, task) })
	}
}

func (s *session) enqueue(ctx context.Context, id string, task *openTask) {
	payload, err := task.Payload(s.staff.slots())
	object := ""
	if err == nil {
		object, err = s.send(ctx, taskTopic, nats.Header{taskHeader: {id}}, payload)
	}
	if err != nil {
		s.end(fmt.Errorf("a task could not be queued: %w", err))
	}
	s.mutex.Lock()
	task.object = object
	settled := s.open[id] == nil
	s.mutex.Unlock()
	if settled {
		s.discard(ctx, object)
	}
}

// settle counts a task's first result, and drops any other.
func (s *session) settle(ctx context.Context, result jetstream.Msg) {
	header := result.Headers()
	_ = result.Ack()
	defer s.discard(ctx, header.Get(objectHeader))
	s.mutex.Lock()
	task := s.open[header.Get(taskHeader)]
	delete(s.open, header.Get(taskHeader))
	if task == nil {
		s.mutex.Unlock()
		return
	}
	defer s.discard(ctx, task.object)
	s.mutex.Unlock()
	defer s.staff.signal()
	worker := header.Get(workerHeader)
	payload, err := s.payloadOf(ctx, result)
	if err != nil || header.Get(givenBackHeader) != "" || s.staff.isDismissed(worker) {
		task.Return()
		return
	}
	if err := task.Finish(ctx, payload); err != nil {
		s.staff.dismiss(worker, err)
		task.Return()
	}
}
