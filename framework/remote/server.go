package remote

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

// noMethod begins the reply to a call that a component does not have.
const noMethod = "there is no method"

type catalog struct{ Plugins []component.Description }

type opening struct {
	Kind     component.Kind
	Name     string
	Settings []byte
}

// server is the plugin's end of the protocol.
type server struct {
	wire.UnimplementedPluginsServer
	plugins []component.Plugin
	// model is the last that was sent or shared. The components of a process share it.
	model atomic.Pointer[model.Model]
	// begin is called before any of the plugins' code runs.
	begin       func()
	stopProfile func() error
}

func (s *server) Describe(context.Context, *wire.Nothing) (*wire.Catalog, error) {
	var all catalog
	for _, p := range s.plugins {
		all.Plugins = append(all.Plugins, p.Description)
	}
	message := &wire.Catalog{}
	convert(reflect.ValueOf(message).Elem(), reflect.ValueOf(all))
	return message, nil
}

func (s *server) Serve(stream wire.Plugins_ServeServer) error {
	s.begin()
	served := &served{server: s}
	defer func() {
		if closer, ok := served.component.(io.Closer); ok {
			_ = closer.Close()
		}
	}()
	for {
		call, err := stream.Recv()
		if err != nil {
			return err
		}
		reply := &wire.Reply{}
		result, err := served.dispatch(stream.Context(), call)
		if reply.Nanoseconds = max(1, int64(served.busy)); err == nil {
			reply.Payload, err = encode(result)
		}
		if err != nil {
			reply.Error = strings.ToValidUTF8(err.Error(), "\ufffd")
			_, reply.BadInput = errors.AsType[*component.InputError](err)
		}
		if err := stream.Send(reply); err != nil {
			return err
		}
	}
}

// served is the component of one stream.
type served struct {
	server    *server
	component any
	// methods holds those of the component's contract.
	methods map[string]reflect.Value
	// busy is the time that the last of them took.
	busy time.Duration
	// built is the model that the last of them returned, if any.
	built *model.Model
}

func (s *served) open(payload []byte) error {
	var o opening
	if err := decode(payload, &o); err != nil {
		return err
	}
	i := slices.IndexFunc(s.server.plugins, func(p component.Plugin) bool { return p.Kind == o.Kind && p.Name == o.Name })
	if i < 0 {
		return fmt.Errorf("this executable has no %s named %s", o.Kind, o.Name)
	}
	made, err := s.server.plugins[i].New(o.Settings)
	if err != nil {
		return err
	}
	s.component, s.methods = made, map[string]reflect.Value{}
	// A proxy has the methods of its contract, and Close.
	for method := range reflect.TypeOf(proxyFor(o.Kind, nil)).Methods() {
		s.methods[method.Name] = reflect.ValueOf(made).MethodByName(method.Name)
	}
	delete(s.methods, "Close")
	return nil
}

// dispatch calls a method, all of which take a context and a request and return an error, most after a result.
func (s *served) dispatch(ctx context.Context, call *wire.Call) (any, error) {
	if call.Method == "Open" && s.component == nil {
		return nothing{}, s.open(call.Payload)
	}
	built := s.built
	s.built = nil
	if freeCopiesOf(built); call.Method == shareModel && built != nil {
		s.busy = 0
		s.server.model.Store(built)
		return nothing{}, nil
	}
	method := s.methods[call.Method]
	if !method.IsValid() {
		return nil, fmt.Errorf("%s %q", noMethod, call.Method)
	}
	request := reflect.New(method.Type().In(1))
	if err := decode(call.Payload, request.Interface()); err != nil {
		return nil, err
	}
	if setup, ok := request.Interface().(*component.Setup); ok {
		call.Payload = nil
		if freeCopiesOf(setup.Model); setup.Model == nil {
			setup.Model = s.server.model.Load()
		}
		s.server.model.Store(setup.Model)
	}
	start := time.Now()
	results := method.Call([]reflect.Value{reflect.ValueOf(ctx), request.Elem()})
	s.busy = time.Since(start)
	if err, failed := results[len(results)-1].Interface().(error); failed {
		return nil, err
	}
	switch {
	case len(results) == 1:
		return nothing{}, nil
	case results[0].Kind() == reflect.Bool:
		return verdict{results[0].Bool()}, nil
	}
	s.built, _ = results[0].Interface().(*model.Model)
	return results[0].Interface(), nil
}
