package remote

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"sync"
	"syscall"
)

const maxDeaths = 3

// process is an executable that is started when it is first needed, and again after it has died.
type process struct {
	host       *Host
	executable Executable

	mutex   sync.Mutex
	current *life
	deaths  int
	// ended is why the process will not be started again.
	ended error
}

// alive returns the running process.
func (p *process) alive(ctx context.Context) (*life, error) {
	p.mutex.Lock()
	if p.current == nil && p.ended == nil {
		p.current = p.launch()
	}
	current, ended := p.current, p.ended
	p.mutex.Unlock()
	if ended != nil {
		return nil, ended
	}
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-current.started:
	}
	if current.failure == nil {
		return current, nil
	}
	cause := fmt.Errorf("%s does not start: %w", p.executable.Path, current.failure)
	if err := p.bury(current, cause, !errors.Is(cause, errExited)); err != nil {
		return nil, err
	}
	return p.alive(ctx)
}

func (p *process) launch() *life {
	ctx, abort := context.WithCancel(context.Background())
	l := &life{started: make(chan struct{}), abort: abort}
	go func() {
		defer close(l.started)
		if admit := p.executable.Admit; admit != nil {
			l.failure = admit()
		}
		if l.failure == nil {
			l.failure = l.start(exec.CommandContext(ctx, p.executable.Path), p.host.Environment, p.patience().idle())
		}
	}()
	return l
}

// patience is the user's only for outside plugins.
func (p *process) patience() Patience {
	if p.executable.Outside {
		return p.host.Patience
	}
	return Patience{}
}

// bury records a death, once however many components notice it. It returns an error if the death was final, or one
// too many. The cause may be nil.
func (p *process) bury(dead *life, cause error, final bool) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if dead != p.current {
		return p.ended
	}
	dead.end()
	if p.current, p.deaths = nil, p.deaths+1; final || p.deaths == maxDeaths {
		p.ended = cmp.Or(cause, fmt.Errorf("its process died %d times", maxDeaths))
		if output := dead.output.String(); output != "" {
			p.ended = fmt.Errorf("%w; it last wrote:\n%s", p.ended, output)
		}
	}
	return p.ended
}

func (p *process) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.current != nil {
		p.current.finishProfile()
		p.current.end()
	}
	p.current, p.ended = nil, errors.New("the host is closed")
}

// running returns the current life, or nil.
func (p *process) running() *life {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.current
}

func isAlive(pid int) bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
