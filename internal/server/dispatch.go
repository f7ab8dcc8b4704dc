package server

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

const (
	// maxRequests bounds the requests under way, each of which holds a snapshot.
	maxRequests = 128
	// queueTime is how long a request may wait to become one of them.
	queueTime = 2 * time.Second
)

// A request handler runs in arrival order, so it sees exactly the edits that
// came before it. It must be quick, and leave its work to the job that it returns.
type request func(s *server, params []byte) (job, error)

// A job runs beside later messages. Its context ends if the client cancels.
type job func(context.Context) (any, error)

// A notification handler runs in arrival order and must be quick.
type notification func(s *server, params []byte) error

// handle is the root of all handlers. The library recycles wire on return, so
// no context is derived from it. Any error from a notification would end the
// connection, so those are only logged.
func (s *server) handle(wire context.Context, req *jsonrpc2.Request) (result any, err error) {
	start := time.Now()
	log := s.log.WithLazy(zap.String("method", req.Method()))
	err = guard(log, func() (err error) {
		if req.IsCall() {
			result, err = s.answer(wire, req)
			return err
		}
		return s.receive(req)
	})
	switch {
	case err == nil:
		log.Debug("handled", zap.Duration("took", time.Since(start)))
		return result, nil
	case errors.Is(err, context.Canceled):
		return nil, protocol.ErrRequestCancelled
	case !req.IsCall():
		log.Warn("ignored a notification", zap.Error(err))
		return nil, nil
	}
	log.Debug("refused", zap.Error(err))
	if isContentModified(err) {
		s.tell(protocol.MessageTypeWarning, err.Error())
	}
	if _, coded := errors.AsType[*jsonrpc2.Error](err); !coded {
		err = jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
	return nil, err
}

// guard turns a panic into an error.
func guard(log *zap.Logger, run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Error("panic", zap.Any("cause", cause), zap.Stack("stack"))
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v", cause)
		}
	}()
	return run()
}

func (s *server) receive(req *jsonrpc2.Request) error {
	handler, known := notifications[req.Method()]
	if !known || s.phase != running && req.Method() != protocol.MethodExit {
		return nil
	}
	return handler(s, req.Params())
}

func (s *server) answer(wire context.Context, req *jsonrpc2.Request) (any, error) {
	method := req.Method()
	handler, known := s.requests[method]
	switch {
	case s.phase == starting && method == protocol.MethodInitialize:
		return s.initialize(req.Params())
	case s.phase == starting:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case s.phase == stopping:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shutting down")
	case method == protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case method == protocol.MethodShutdown:
		s.shutdown()
		return nil, nil
	case !known:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	}
	work, err := handler(s, req.Params())
	if work == nil {
		return nil, err
	}
	if err := s.admit(wire); err != nil {
		return nil, err
	}
	ctx, done := s.cancellable(req.ID())
	defer done()
	jsonrpc2.Async(wire)
	return work(ctx)
}

// admit holds back the input while too many requests are under way.
func (s *server) admit(wire context.Context) error {
	select {
	case s.slots <- struct{}{}:
	case <-time.After(s.patience(queueTime)):
		return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesServerCancelled), "too many requests at once")
	}
	replied := wire.Done()
	s.replies.Go(func() {
		<-replied
		<-s.slots
	})
	return nil
}

// cancellable makes a context that ends when the client cancels the request or
// progress token named by key.
func (s *server) cancellable(key any) (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(s.ctx)
	s.cancels.Store(key, cancel)
	return ctx, func() {
		s.cancels.Delete(key)
		cancel()
	}
}

func (s *server) cancel(key any) {
	if cancel, found := s.cancels.Load(key); found {
		cancel.(context.CancelFunc)()
	}
}

func (s *server) cancelRequest(params []byte) error {
	s.cancel(requestID(params))
	return nil
}

// onDocument makes the handler of a request about an open document; about any
// other the answer is null. Its params must have the members named by required.
// The method may be slow: it gets the document as it stood when the request came.
func onDocument[P, R any](method func(*server, context.Context, *document, *P) (R, error), required ...string) request {
	return func(s *server, raw []byte) (job, error) {
		name, err := documentName(raw)
		if err != nil {
			return nil, err
		}
		params, err := decode[P](raw, required...)
		doc := s.document(name)
		if err != nil || doc == nil {
			return nil, err
		}
		return func(ctx context.Context) (any, error) {
			if err := doc.analyze(ctx); err != nil {
				return nil, err
			}
			return method(s, ctx, doc, params)
		}, nil
	}
}

// loosely makes the handler of a notification that makes what it can of any JSON.
func loosely(method func(*server, loose)) notification {
	return func(s *server, raw []byte) error {
		var params loose
		err := json.Unmarshal(raw, &params.value)
		if err == nil {
			method(s, params)
		}
		return err
	}
}

// decode reads params that must have the members named by required.
func decode[P any](raw []byte, required ...string) (*P, error) {
	if len(required) > 0 {
		var members map[string]*json.RawMessage
		if err := json.Unmarshal(raw, &members); err != nil {
			return nil, invalidParams("expected an object")
		}
		for _, name := range required {
			if members[name] == nil {
				return nil, invalidParams("%s is missing", name)
			}
		}
	}
	params := new(P)
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, invalidParams("%v", err)
	}
	return params, nil
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.NewError(jsonrpc2.InvalidParams, "invalid params: "+fmt.Sprintf(format, args...))
}

// codec knows the protocol's unions, which the library's default does not.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
