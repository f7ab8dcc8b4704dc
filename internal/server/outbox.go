package server

import (
	"errors"
	"io"
	"sync"
)

// maxBacklog bounds what is held for a client that has stopped reading.
const maxBacklog = 256 << 20

var errBacklog = errors.New("the client has stopped reading")

// An outbox queues what goes to the client, so that sending never blocks and a
// client may write a long burst before it reads anything.
type outbox struct {
	mu      sync.Mutex
	pending []byte
	err     error
	changed *sync.Cond
}

func newOutbox() *outbox {
	o := new(outbox)
	o.changed = sync.NewCond(&o.mu)
	return o
}

func (o *outbox) send(header, body []byte) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.err == nil && len(o.pending) > maxBacklog {
		o.pending, o.err = nil, errBacklog
	}
	if o.err == nil {
		o.pending = append(append(o.pending, header...), body...)
	}
	o.changed.Signal()
	return o.err
}

// close refuses further messages. Those already queued are still delivered.
func (o *outbox) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.err = io.ErrClosedPipe
	o.changed.Signal()
}

// deliver writes to w until that fails, or the outbox is closed and empty.
func (o *outbox) deliver(w io.Writer) error {
	for {
		o.mu.Lock()
		for len(o.pending) == 0 && o.err == nil {
			o.changed.Wait()
		}
		batch, err := o.pending, o.err
		o.pending = nil
		o.mu.Unlock()
		if len(batch) == 0 {
			return err
		}
		if _, err := w.Write(batch); err != nil {
			return err
		}
	}
}
