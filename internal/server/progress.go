package server

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"
)

const (
	// progressDelay is how long work may take before the user is told of it.
	progressDelay  = 250 * time.Millisecond
	progressPeriod = 200 * time.Millisecond
)

type progressToken string

// A progress shows the user that slow work is under way.
type progress struct {
	end   context.CancelFunc // ends the work's context too
	state atomic.Pointer[protocol.WorkDoneProgressReport]
}

// startProgress gives the context for some work, which the user can cancel from
// the progress indicator. The caller must call end.
func (s *server) startProgress(ctx context.Context, title string) (context.Context, *progress) {
	p := new(progress)
	ctx, p.end = context.WithCancel(ctx)
	if s.can.progress {
		s.spawn(func() error { return s.showProgress(ctx, p, title) })
	}
	return ctx, p
}

func (p *progress) report(done, total int) {
	if total > 0 {
		p.state.Store(&protocol.WorkDoneProgressReport{
			Kind: "report", Message: new(fmt.Sprintf("%d of %d", done, total)), Percentage: new(uint32(100 * done / total)),
		})
	}
}

func (s *server) showProgress(ctx context.Context, p *progress, title string) error {
	select {
	case <-ctx.Done():
		return nil
	case <-time.After(progressDelay):
	}
	token := protocol.String(fmt.Sprintf("%s-%d", name, s.progressSeen.Add(1)))
	if err := s.client.WorkDoneProgressCreate(ctx, &protocol.WorkDoneProgressCreateParams{Token: token}); err != nil {
		return err
	}
	s.cancels.Store(progressToken(token), p.end)
	defer s.cancels.Delete(progressToken(token))

	send := func(value any) {
		s.sent(s.client.Progress(s.ctx, &protocol.ProgressParams{Token: token, Value: encode(value)}))
	}
	send(protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Cancellable: new(true), Percentage: new(uint32(0))})
	defer send(protocol.WorkDoneProgressEnd{Kind: "end"})
	for {
		if state := p.state.Swap(nil); state != nil {
			send(state)
		}
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(progressPeriod):
		}
	}
}

func (s *server) cancelProgress(params loose) { s.cancel(progressToken(params.at("token").text())) }

// encode is for values of our own types, which always have an encoding.
func encode(value any) protocol.LSPAny {
	encoded, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}
