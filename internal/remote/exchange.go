// Package remote speaks the client's side of TinkerPop's WebSocket protocol, in GraphSON 3, for one query.
// It does no I/O: the command line and the page each carry its frames over a socket of their own.
package remote

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"gremlin-playground/core/canonical"
	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/graphson"
	"gremlin-playground/core/format/jsontext"
	"gremlin-playground/core/plan"
)

const mimeType = "application/vnd.gremlin-v3.0+json"

// MaxBytes bounds the frames of one answer together.
const MaxBytes = 64 << 20

// usualRequestLimit is the default of a server's maxContentLength.
const usualRequestLimit = 65536

// Query is what to ask of a server.
type Query struct {
	canonical.Script
	// Source is the server's name for the traversal source, if that is not g.
	Source string
	// Timeout is how long the server may evaluate.
	Timeout time.Duration
	// User and Password are sent only if the server asks for them.
	User, Password string
}

// Patience is how long to wait for the whole answer: a little longer than the server may take, so as to hear its own report.
func (q Query) Patience() time.Duration { return q.Timeout + min(q.Timeout, 2*time.Second) }

// Exchange is one query with its replies so far.
type Exchange struct {
	// Results are complete once Done is set.
	Results []plan.Result
	Done    bool

	query      Query
	id         string
	challenged bool
	// sent and received count bytes: those of the request, and those of the replies.
	sent, received int
}

// Start returns an exchange and the binary frame that opens it.
func Start(q Query) (*Exchange, []byte) {
	x := &Exchange{query: q, id: fmt.Sprintf("%08x-%04x-4%03x-8%03x-%012x", rand.Uint32(), rand.N(1<<16), rand.N(1<<12), rand.N(1<<12), rand.Uint64()>>16)}
	language := "gremlin-lang"
	if q.Groovy {
		language = "gremlin-groovy"
	}
	w := x.begin("eval").Key("gremlin").String(q.Text).Key("language").String(language)
	w.Key("evaluationTimeout").BeginObject().Key("@type").String("g:Int64").Key("@value").Int(max(1, q.Timeout.Milliseconds())).EndObject()
	if q.Source != "" && q.Source != "g" {
		w.Key("aliases").BeginObject().Key("g").String(q.Source).EndObject()
	}
	request := frame(w)
	x.sent = len(request)
	return x, request
}

// begin writes a request up to its arguments, and frame finishes it.
func (x *Exchange) begin(op string) *jsontext.Writer {
	return new(jsontext.Writer).BeginObject().Key("requestId").String(x.id).Key("op").String(op).Key("processor").String("").Key("args").BeginObject()
}

func frame(w *jsontext.Writer) []byte {
	return append(append([]byte{byte(len(mimeType))}, mimeType...), w.EndObject().EndObject().Bytes()...)
}

// The status codes that do not end in an error.
const (
	success        = 200
	noContent      = 204
	partialContent = 206
	authenticate   = 407
)

// Receive takes in a frame from the server, and returns the frame to answer it with, if any.
func (x *Exchange) Receive(data []byte) (answer []byte, err error) {
	if x.received += len(data); x.received > MaxBytes {
		return nil, x.Lost(Flooded)
	}
	message, err := jsontext.Parse(string(data))
	status := message.Get("status")
	code, _ := graphson.Unwrap(status.Get("code"))
	if err != nil || code.Kind() != jsontext.Number {
		return nil, diag.Failf("the server's reply is not a GraphSON message").WithHint("it must be a Gremlin Server that accepts %s", mimeType)
	}
	// A server that could not read the request does not know its id.
	if id, _ := graphson.Unwrap(message.Get("requestId")); id.Text() != x.id && code.Int() <= partialContent {
		return nil, diag.Failf("the server answered another request")
	}
	switch code.Int() {
	case success, partialContent:
		results, err := decode(message.Get("result").Get("data"))
		if err != nil {
			return nil, diag.Failf("cannot read the server's results: %v", err)
		}
		if x.Results = append(x.Results, results...); code.Int() == partialContent {
			return nil, nil
		}
		return nil, x.finish()
	case noContent:
		return nil, x.finish()
	case authenticate:
		return x.credentials()
	}
	return nil, refusal(code.Int(), status.Get("message").Text())
}

func (x *Exchange) finish() error {
	if x.query.Subgraph {
		subgraph, err := canonical.Assemble(x.Results)
		if err != nil {
			return diag.Failf("cannot read the server's subgraph: %v", err)
		}
		x.Results = []plan.Result{{Value: subgraph.Value(), Bulk: 1}}
	}
	x.Done = true
	return nil
}

// Loss is a way in which a socket ends before the answer does.
type Loss string

// The losses.
const (
	Dropped Loss = "dropped"
	Late    Loss = "late"
	Stopped Loss = "stopped"
	Flooded Loss = "flooded"
	// Oversized is the server's closing the socket with the code for a message that is too big.
	Oversized Loss = "oversized"
	// Unreachable is all that a browser tells of a failure to connect.
	Unreachable Loss = "unreachable"
)

// Lost returns the error that reports a loss.
func (x *Exchange) Lost(how Loss) error {
	const unknown = "if the query writes, it may have taken effect"
	const tooLarge = "send it in parts, or raise maxContentLength in the server's settings"
	// JanusGraph gives no reason when it closes on a request that is too large.
	if how == Dropped && x.received == 0 && x.sent > usualRequestLimit {
		return diag.Failf("the server closed the connection on a request of %d bytes, which is over the usual limit of %d",
			x.sent, usualRequestLimit).WithHint("%s; a write can have taken effect only if that limit was raised already", tooLarge)
	}
	switch how {
	case Oversized:
		return diag.Failf("the request of %d bytes is larger than the server takes, so nothing of it ran", x.sent).WithHint(tooLarge)
	case Unreachable:
		return diag.Failf("cannot connect to the server").
			WithHint("check its address; a page from https:// can reach another machine only by wss://")
	case Flooded:
		return diag.Failf("the server's answer is larger than the limit of %d MB", MaxBytes>>20).WithHint("ask for less, such as with limit()")
	case Late:
		return diag.Failf("the server did not answer within %v", x.query.Timeout).WithHint(unknown)
	case Stopped:
		return diag.Failf("stopped waiting for the server").WithHint(unknown)
	default:
		return diag.Failf("the connection dropped before the answer was complete").WithHint(unknown)
	}
}

func (x *Exchange) credentials() ([]byte, error) {
	switch {
	case x.query.User == "":
		return nil, diag.Failf("the server asks for a user name and a password")
	case x.challenged:
		return nil, diag.Failf("the server asks for more than a password").WithHint("only the PLAIN mechanism of SASL is supported")
	}
	x.challenged = true
	plain := base64.StdEncoding.EncodeToString([]byte("\x00" + x.query.User + "\x00" + x.query.Password))
	return frame(x.begin("authentication").Key("sasl").String(plain).Key("saslMechanism").String("PLAIN")), nil
}

func refusal(code int64, message string) error {
	meaning := map[int64]string{
		401: "did not accept the credentials", 403: "forbids this request", 429: "has too many requests",
		497: "could not read the request", 498: "could not read the request", 499: "refused the request's arguments",
		595: "met a fail() step", 596: "had a temporary fault", 597: "could not evaluate the query",
		598: "ran out of time", 599: "could not serialize a result",
	}[code]
	err := diag.Failf("the server %s (%d)", cmp.Or(meaning, "failed"), code)
	if message != "" {
		err.Msg += fmt.Sprintf(": %.2000s", message)
	}
	switch {
	case code == 429 || code == 596:
		err.Hint = "try again"
	case strings.Contains(message, "Failed to interpret Gremlin query"):
		err.Hint = "choose the dialect of the server's version: JanusGraph 1.x has Gremlin 3.7"
	}
	return err
}
