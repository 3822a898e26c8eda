// Package remote runs components in other processes, over hashicorp/go-plugin and gRPC. A plugin's main calls
// [Serve]; the solver opens components through a [Host].
package remote

//go:generate protoc --go_out=internal/wire --go_opt=paths=source_relative --go-grpc_out=internal/wire --go-grpc_opt=paths=source_relative plugin.proto

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

var handshake = plugin.HandshakeConfig{ProtocolVersion: 1, MagicCookieKey: "CUTPRICE_PLUGIN", MagicCookieValue: "components"}

const (
	// hostVariable holds the process id of the host.
	hostVariable = "CUTPRICE_PLUGIN_HOST"
	// A fixed window turns off gRPC's probing of the bandwidth, which adds messages to every call.
	windowSize = 16 << 20
	bufferSize = 256 << 10
)

// Requested tells whether a host has started this process to serve plugins.
func Requested() bool { return os.Getenv(handshake.MagicCookieKey) == handshake.MagicCookieValue }

// Serve offers plugins to the host that started this process, until the host ends or dies. It is all that a
// plugin's main has to call, and nothing may be printed to standard output before it.
func Serve(plugins ...component.Plugin) {
	if !Requested() {
		fmt.Fprintf(os.Stderr, "This is a plugin, which cutprice starts itself. Try\n  cutprice plugin check %s\n  cutprice plugin list --plugin-dir %s\n",
			os.Args[0], filepath.Dir(os.Args[0]))
		os.Exit(2)
	}
	go leaveWithHost()
	// go-plugin sends both streams over gRPC, where the last words before a crash would be lost.
	stderr := os.Stderr
	begin := sync.OnceFunc(func() { os.Stdout, os.Stderr = stderr, stderr })
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: handshake,
		Plugins:         plugin.PluginSet{service: &adapter{server: &server{plugins: plugins, begin: begin, stopProfile: startProfile()}}},
		Logger:          hclog.NewNullLogger(),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options,
				grpc.MaxRecvMsgSize(math.MaxInt32), grpc.StaticStreamWindowSize(windowSize), grpc.StaticConnWindowSize(windowSize),
				grpc.ReadBufferSize(bufferSize), grpc.WriteBufferSize(bufferSize))...)
		},
	})
}

// leaveWithHost ends the process once it is an orphan: a killed host cannot do that itself.
func leaveWithHost() {
	host, err := strconv.Atoi(os.Getenv(hostVariable))
	if err != nil {
		return
	}
	// A wrapper script may stand between the host and this process, so a changed parent alone does not tell.
	for parent := os.Getppid(); os.Getppid() == parent && (parent == host || isAlive(host)); {
		time.Sleep(100 * time.Millisecond)
	}
	if directory := os.Getenv(plugin.EnvUnixSocketDir); directory != "" {
		sockets, _ := filepath.Glob(filepath.Join(directory, "plugin*"))
		for _, path := range append(sockets, directory) {
			_ = os.Remove(path)
		}
	}
	os.Exit(1)
}

const service = "components"

// adapter presents the service to go-plugin.
type adapter struct {
	plugin.NetRPCUnsupportedPlugin
	server *server
}

func (a *adapter) GRPCServer(_ *plugin.GRPCBroker, s *grpc.Server) error {
	wire.RegisterPluginsServer(s, a.server)
	return nil
}

func (a *adapter) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, connection *grpc.ClientConn) (any, error) {
	return wire.NewPluginsClient(connection), nil
}
