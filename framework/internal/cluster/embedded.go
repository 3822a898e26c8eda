package cluster

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"os"
	"strconv"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/cutprice/cutprice/framework/component"
)

const usualListen = "127.0.0.1:4222"

// embed starts a server, and returns how this process reaches it.
func (l *Link) embed(settings Settings) ([]nats.Option, error) {
	options, err := l.serverOptions(settings)
	if err != nil {
		return nil, err
	}
	// The streams are in memory, but the server wants a folder.
	if options.StoreDir, err = os.MkdirTemp("", "cutprice-nats-"); err != nil {
		return nil, err
	}
	l.stopServer = func() { _ = os.RemoveAll(options.StoreDir) }
	embedded, err := server.NewServer(options)
	if err != nil {
		return nil, err
	}
	log := fatalLog(make(chan error, 1))
	embedded.SetLogger(log, false, false)
	l.stopServer = func() {
		embedded.Shutdown()
		embedded.WaitForShutdown()
		_ = os.RemoveAll(options.StoreDir)
	}
	for embedded.Start(); !embedded.ReadyForConnections(10 * time.Millisecond); {
		if len(log) > 0 {
			return nil, component.BadInput("the server does not start: %v; --cluster-listen names another address, and port 0 takes a free one", <-log)
		}
	}
	scheme := "nats"
	if options.TLSConfig != nil {
		scheme = "tls"
	}
	host := options.Host
	if address, err := netip.ParseAddr(host); err == nil && address.IsUnspecified() {
		host, _ = os.Hostname()
	}
	l.Address = scheme + "://" + net.JoinHostPort(host, strconv.Itoa(embedded.Addr().(*net.TCPAddr).Port))
	return []nats.Option{nats.InProcessServer(embedded), nats.Token(settings.Token), func(o *nats.Options) error {
		// The pipe needs no TLS, which the address would ask for.
		o.Url, o.Servers = "", nil
		return nil
	}}, nil
}

func (l *Link) serverOptions(settings Settings) (*server.Options, error) {
	host, portText, err := net.SplitHostPort(cmp.Or(settings.Listen, usualListen))
	port, portErr := strconv.ParseUint(portText, 10, 16)
	switch {
	case err != nil || portErr != nil:
		return nil, component.BadInput("--cluster-listen: write HOST:PORT, such as %s", usualListen)
	case settings.Credentials != "":
		return nil, component.BadInput("--cluster-creds is for an existing server; the embedded one takes a token")
	case settings.Authority != "" && settings.Certificate == "":
		return nil, component.BadInput("the embedded server can check certificates with --cluster-ca only if it has --cluster-cert")
	case host == "localhost":
		host = "127.0.0.1"
	}
	options := &server.Options{Host: cmp.Or(host, "0.0.0.0"), Port: cmp.Or(int(port), server.RANDOM_PORT), Authorization: settings.Token, JetStream: true, NoSigs: true}
	if settings.Certificate != "" {
		options.TLSTimeout = l.pace.silence.Seconds()
		options.TLSConfig, err = server.GenTLSConfig(&server.TLSConfigOpts{
			CertFile: settings.Certificate, KeyFile: settings.Key, CaFile: settings.Authority, Verify: settings.Authority != "",
		})
		if err != nil {
			return nil, component.BadInput("--cluster-cert %s: %v", settings.Certificate, err)
		}
	}
	switch address, err := netip.ParseAddr(host); {
	case err == nil && address.IsLoopback():
	case settings.Token == "" && settings.Authority == "":
		return nil, component.BadInput("--cluster-listen %s reaches beyond this machine, so it needs credentials: "+
			"a token in CUTPRICE_CLUSTER_TOKEN or --cluster-token-file, or --cluster-ca for the workers' certificates", settings.Listen)
	case options.TLSConfig == nil:
		l.tell("warning: without --cluster-cert, the token and the instance cross the network unencrypted")
	}
	return options, nil
}

// fatalLog keeps the reason why a server cannot run, and drops all else.
type fatalLog chan error

func (f fatalLog) Fatalf(format string, arguments ...any) {
	select {
	case f <- fmt.Errorf(format, arguments...):
	default:
	}
}

func (fatalLog) Noticef(string, ...any) {}
func (fatalLog) Warnf(string, ...any)   {}
func (fatalLog) Errorf(string, ...any)  {}
func (fatalLog) Debugf(string, ...any)  {}
func (fatalLog) Tracef(string, ...any)  {}
