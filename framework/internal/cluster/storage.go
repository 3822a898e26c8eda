package cluster

import (
	"context"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// mark tells the streams that a coordinator has made from any others of a server.
const mark = "a session of cutprice"

// create makes what a session needs on the server: in memory, or on its disk if it allows none.
func (p *post) create(ctx context.Context) (queue jetstream.Stream, results jetstream.Consumer, err error) {
	ctx, cancel := context.WithTimeout(ctx, p.pace.silence)
	defer cancel()
	var storage jetstream.StorageType
	for _, storage = range []jetstream.StorageType{jetstream.MemoryStorage, jetstream.FileStorage} {
		queue, err = p.jetStream.CreateStream(ctx, jetstream.StreamConfig{
			Name: p.id.name(), Description: mark, Subjects: []string{p.id.subject(taskTopic), p.id.subject(resultTopic)},
			Retention: jetstream.WorkQueuePolicy, Storage: storage,
		})
		if err == nil {
			break
		}
	}
	consume := func(name, topic string) (jetstream.Consumer, error) {
		return queue.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: name, FilterSubject: p.id.subject(topic), AckPolicy: jetstream.AckExplicitPolicy, AckWait: p.pace.silence,
			MaxAckPending: -1, MaxWaiting: 1 << 16,
		})
	}
	if err == nil {
		_, err = consume(taskConsumer, taskTopic)
	}
	if err == nil {
		results, err = consume(resultConsumer, resultTopic)
	}
	if err == nil {
		p.store, err = p.jetStream.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: p.id.name(), Description: mark, Storage: storage})
	}
	return queue, results, err
}

// remove deletes what a session has on the server. What it misses, the next sweep finds.
func (l *Link) remove(id sessionID) {
	if !l.connection.IsConnected() {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_ = l.jetStream.DeleteStream(ctx, id.name())
	_ = l.jetStream.DeleteObjectStore(ctx, id.name())
}

// sweep removes the sessions whose coordinators have died.
func (l *Link) sweep(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, l.pace.silence)
	defer cancel()
	found := map[sessionID]bool{}
	for stream := range l.jetStream.ListStreams(ctx).Info() {
		if _, id, named := strings.Cut(stream.Config.Name, namePrefix); named && stream.Config.Description == mark {
			found[sessionID(id)] = true
		}
	}
	for id := range found {
		if _, err := l.connection.RequestWithContext(ctx, id.subject(helloTopic), nil); isAbandoned(err) {
			l.remove(id)
		}
	}
}

func (p post) discard(ctx context.Context, object string) {
	if object != "" {
		_ = p.store.Delete(ctx, object)
	}
}
