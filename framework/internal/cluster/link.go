package cluster

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/build"
)

// Embedded stands in place of a URL for a server in this process.
const Embedded = "embedded"

// Settings say how to reach a server. No message ever quotes the Token, or a URL's user and password.
type Settings struct {
	// URL is Embedded, or a list of servers between commas.
	URL string
	// Listen is empty, or the embedded server's address.
	Listen string
	Token  string
	// The rest are files. Certificate and Key are this side's, and Authority has signed the other side's certificate.
	Credentials, Certificate, Key, Authority string
}

// Link is a connection to a server, which comes back by itself when it breaks.
type Link struct {
	// Address is what workers are given.
	Address string

	connection *nats.Conn
	jetStream  jetstream.JetStream
	stopServer func()
	notify     func(line string)
	version    string
	pace       pace
}

// Connect waits for a server until the patience ends, or with none for good. What a user should know goes to notify.
func Connect(ctx context.Context, settings Settings, patience time.Duration, notify func(line string)) (*Link, error) {
	l := &Link{notify: notify, version: build.Version(), pace: usualPace, stopServer: func() {}}
	if (settings.Certificate == "") != (settings.Key == "") {
		return nil, component.BadInput("--cluster-cert and --cluster-key go together")
	}
	prepare := l.prepareClient
	if settings.URL == Embedded {
		prepare = l.embed
	}
	options, err := prepare(settings)
	if err == nil {
		err = l.dial(ctx, patience, options)
	}
	if err != nil {
		l.Close()
		return nil, err
	}
	return l, nil
}

// Close also ends an embedded server.
func (l *Link) Close() {
	if l.connection != nil {
		l.connection.Close()
	}
	l.stopServer()
}

func (l *Link) tell(format string, arguments ...any) { l.notify(fmt.Sprintf(format, arguments...)) }

func (l *Link) prepareClient(settings Settings) (options []nats.Option, err error) {
	if settings.Listen != "" {
		return nil, component.BadInput("--cluster-listen needs --cluster embedded")
	}
	var addresses []string
	login := nats.Token(settings.Token)
	for text := range strings.SplitSeq(settings.URL, ",") {
		server, err := url.Parse(strings.TrimSpace(text))
		if err != nil || (server.Scheme != "nats" && server.Scheme != "tls") || server.Hostname() == "" ||
			strings.Trim(server.Path, "/")+server.RawQuery+server.Fragment != "" {
			return nil, component.BadInput("--cluster: write nats://HOST, nats://HOST:PORT or tls://HOST:PORT, or for a coordinator embedded")
		}
		if password, given := server.User.Password(); given {
			login = nats.UserInfo(server.User.Username(), password)
		} else if server.User != nil {
			login = nats.Token(server.User.Username())
		}
		addresses = append(addresses, server.Scheme+"://"+server.Host)
	}
	l.Address, options = strings.Join(addresses, ","), []nats.Option{login}
	if settings.Credentials != "" {
		options = append(options, nats.UserCredentials(settings.Credentials))
	}
	if settings.Authority != "" {
		options = append(options, nats.RootCAs(settings.Authority))
	}
	if settings.Certificate != "" {
		options = append(options, nats.ClientCert(settings.Certificate, settings.Key))
	}
	return options, nil
}

func (l *Link) dial(ctx context.Context, patience time.Duration, options []nats.Option) (err error) {
	options = append(options, nats.Name("cutprice"), nats.MaxReconnects(-1), nats.ReconnectWait(l.pace.beat), nats.PingInterval(2*l.pace.silence),
		nats.NoCallbacksAfterClientClose(), nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			if errors.Is(err, nats.ErrPermissionViolation) {
				l.tell("warning: %s: %v", l.Address, err)
			}
		}),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { l.tell("the connection to %s is lost; waiting for it", l.Address) }),
		nats.ReconnectHandler(func(*nats.Conn) { l.tell("connected to %s again", l.Address) }))
	for start, told := time.Now(), false; ; told = true {
		if err = l.tryOnce(ctx, options); err == nil || !isPassing(err) || (patience > 0 && time.Since(start) > patience) {
			break
		}
		if !told {
			l.tell("waiting for a server at %s", l.Address)
		}
		if !sleep(ctx, l.pace.beat) {
			break
		}
	}
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, nats.ErrAuthorization):
		return component.BadInput("%s has refused the credentials; see CUTPRICE_CLUSTER_TOKEN, --cluster-token-file and --cluster-creds", l.Address)
	case isAbandoned(err) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) || errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount):
		return component.BadInput("%s has no JetStream; start it with nats-server --jetstream", l.Address)
	}
	return component.BadInput("the cluster at %s cannot be reached: %v", l.Address, err)
}

func (l *Link) tryOnce(ctx context.Context, options []nats.Option) (err error) {
	if l.connection, err = nats.Connect(l.Address, options...); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, l.pace.silence)
	defer cancel()
	if l.jetStream, err = jetstream.New(l.connection); err == nil {
		_, err = l.jetStream.AccountInfo(ctx)
	}
	if err != nil {
		l.connection.Close()
	}
	return err
}

// isPassing tells whether a server that starts later, or again, could mend a failure to connect.
func isPassing(err error) bool {
	if _, distrusted := errors.AsType[*tls.CertificateVerificationError](err); distrusted || errors.Is(err, nats.ErrTLS) {
		return false
	}
	if failure, ofNetwork := errors.AsType[*net.OpError](err); ofNetwork {
		// That is how crypto/tls reports the server's alerts.
		return failure.Op != "remote error"
	}
	return errors.Is(err, nats.ErrNoServers) || errors.Is(err, io.EOF) || errors.Is(err, nats.ErrTimeout) || errors.Is(err, context.DeadlineExceeded)
}
