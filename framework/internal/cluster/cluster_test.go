package cluster

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/cutprice/cutprice/framework/internal/farm"
)

// bed is an embedded server on a free port, with what it and its clients have said.
type bed struct {
	*testing.T
	*Link
	said chan string
}

func newBed(t *testing.T, settings Settings) *bed {
	t.Parallel()
	b := &bed{T: t, said: make(chan string, 10_000)}
	settings.URL, settings.Listen = Embedded, "127.0.0.1:0"
	b.Link = b.connect(settings)
	return b
}

func (b *bed) connect(settings Settings) *Link {
	link, err := Connect(b.Context(), settings, time.Minute, func(line string) { b.said <- line })
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(link.Close)
	return link
}

func (b *bed) client() *Link { return b.connect(Settings{URL: b.Address}) }

// run returns how to end a function and wait for it, which the end of the test does too.
func (b *bed) run(function func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(b.Context())
	var running sync.WaitGroup
	running.Go(func() { function(ctx) })
	stop = func() {
		cancel()
		running.Wait()
	}
	b.Cleanup(stop)
	return stop
}

func (b *bed) work(link *Link, hire farm.Hire) (stop func()) {
	return b.run(func(ctx context.Context) { _ = link.Work(ctx, hire, 0) })
}

func receive[T any](b *bed, from <-chan T) T {
	b.Helper()
	select {
	case value := <-from:
		return value
	case <-time.After(2 * time.Minute):
		b.Fatal("nothing has come")
		panic("unreachable")
	}
}

func (b *bed) await(text string) {
	b.Helper()
	for !strings.Contains(receive(b, b.said), text) {
		continue
	}
}

// letters is a job whose tasks are to put a text into capitals.
type letters struct {
	waiting, finished chan []byte
}

func (b *bed) offer(texts ...[]byte) (job *letters, stop func()) {
	job = &letters{waiting: make(chan []byte, len(texts)), finished: make(chan []byte, 100)}
	for _, text := range texts {
		job.waiting <- text
	}
	return job, b.run(func(ctx context.Context) { b.Coordinate(ctx, job) })
}

func (*letters) Title() string                      { return "letters" }
func (*letters) Brief() ([]byte, error)             { return []byte("capitals"), nil }
func (*letters) News(context.Context) []byte        { return nil }
func (*letters) Hear(context.Context, []byte) error { return nil }

func (l *letters) Next(ctx context.Context) farm.Task {
	select {
	case text := <-l.waiting:
		return letter{l, text}
	case <-ctx.Done():
		return nil
	}
}

type letter struct {
	job  *letters
	text []byte
}

func (l letter) Payload(int) ([]byte, error) { return l.text, nil }
func (l letter) Return()                     { l.job.waiting <- l.text }

func (l letter) Finish(_ context.Context, result []byte) error {
	if !bytes.Equal(result, bytes.ToUpper(l.text)) {
		return errors.New("these are no capitals")
	}
	l.job.finished <- result
	return nil
}

type doing func(ctx context.Context, task []byte) ([]byte, error)

func (d doing) hire(context.Context, []byte, func([]byte)) (farm.Hand, error) { return d, nil }
func (d doing) Do(ctx context.Context, _ int, task []byte) ([]byte, error)    { return d(ctx, task) }
func (doing) Slots() int                                                      { return 1 }
func (doing) Hear([]byte)                                                     {}
func (doing) Close()                                                          {}

var capitals = doing(func(_ context.Context, task []byte) ([]byte, error) { return bytes.ToUpper(task), nil })

// stalling tells when it has a task, and keeps that.
func stalling(taken chan<- bool) doing {
	return func(ctx context.Context, _ []byte) ([]byte, error) {
		taken <- true
		<-ctx.Done()
		return nil, ctx.Err()
	}
}

func (b *bed) streams() (names []string) {
	for name := range b.jetStream.StreamNames(b.Context()).Name() {
		names = append(names, name)
	}
	return names
}

func TestLargePayloadsArriveAndLeaveNothingBehind(t *testing.T) {
	b := newBed(t, Settings{})
	dead := post{Link: b.Link, id: "DEAD"}
	if _, _, err := dead.create(t.Context()); err != nil {
		t.Fatal(err)
	}
	job, stop := b.offer(bytes.Repeat([]byte("a"), 3<<20))
	b.work(b.client(), capitals.hire)
	if result := receive(b, job.finished); len(result) != 3<<20 {
		t.Errorf("%d bytes have come back", len(result))
	}
	if stop(); len(b.streams()) > 0 {
		t.Errorf("the server still has %v", b.streams())
	}
}

func TestAResultThatComesTwiceCountsOnce(t *testing.T) {
	b := newBed(t, Settings{})
	echo, echoed := b.client().connection, make(chan bool, 10)
	_, err := echo.Subscribe(sessionID("*").subject(resultTopic), func(result *nats.Msg) {
		if result.Header.Get("Echo") == "" {
			result.Header.Set("Echo", "yes")
			_, err := echo.RequestMsg(&nats.Msg{Subject: result.Subject, Header: result.Header, Data: result.Data}, time.Minute)
			echoed <- err == nil
		}
	})
	if err := errors.Join(err, echo.Flush()); err != nil {
		t.Fatal(err)
	}
	job, stop := b.offer([]byte("a"))
	b.work(b.client(), capitals.hire)
	first, queued := receive(b, job.finished), receive(b, echoed)
	job.waiting <- []byte("b")
	second := receive(b, job.finished)
	if stop(); !queued || string(first)+string(second) != "AB" || len(job.finished)+len(job.waiting) > 0 {
		t.Errorf("the results are %s, %s and %d more", first, second, len(job.finished))
	}
}

func TestTheTaskOfADeadWorkerIsDeliveredAgain(t *testing.T) {
	b := newBed(t, Settings{})
	job, _ := b.offer([]byte("a"))
	dying, taken := b.client(), make(chan bool, 10)
	b.work(dying, stalling(taken).hire)
	receive(b, taken)
	b.work(b.client(), capitals.hire)
	dying.Close()
	if result := receive(b, job.finished); string(result) != "A" {
		t.Errorf("the result is %s", result)
	}
}

func TestAWorkerThatLeavesGivesItsTaskBack(t *testing.T) {
	b := newBed(t, Settings{})
	job, _ := b.offer([]byte("a"))
	taken := make(chan bool, 10)
	leave := b.work(b.client(), stalling(taken).hire)
	receive(b, taken)
	leave()
	b.await("has left")
	b.work(b.client(), capitals.hire)
	if result := receive(b, job.finished); string(result) != "A" {
		t.Errorf("the result is %s", result)
	}
}

func TestUnfitWorkersCostNoTask(t *testing.T) {
	b := newBed(t, Settings{})
	job, _ := b.offer([]byte("a"))
	older := b.client()
	older.version = "v0.0.1"
	b.work(older, capitals.hire)
	b.await("refuses the job: the coordinator is cutprice " + b.version + ", and the worker cutprice v0.0.1")
	b.work(b.client(), doing(func(context.Context, []byte) ([]byte, error) { return nil, errors.New("the shift key is stuck") }).hire)
	b.await("refuses the job: the shift key is stuck")
	b.work(b.client(), doing(func(_ context.Context, task []byte) ([]byte, error) { return task, nil }).hire)
	b.await("is dismissed: these are no capitals")
	b.work(b.client(), capitals.hire)
	if result := receive(b, job.finished); string(result) != "A" {
		t.Errorf("the result is %s", result)
	}
}
