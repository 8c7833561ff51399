package session

import (
	"reflect"

	"gremlin-playground/core/format"
	"gremlin-playground/core/format/jsontext"
)

// Operations is everything that the page and the JavaScript API can ask of a session.
// The types of each handler's arguments and reply are its protocol, and wasm/protocol writes them out for TypeScript.
var Operations = map[string]Operation{
	"close":      handle((*session).close),
	"load":       handle((*session).load),
	"preview":    handle((*session).preview),
	"export":     handle((*session).export),
	"run":        handle((*session).run),
	"followUp":   handle((*session).followUp),
	"rerun":      handle((*session).rerun),
	"compare":    handle((*session).compare),
	"flow":       handle((*session).flow),
	"flowSpot":   handle((*session).flowSpot),
	"revisit":    handle((*session).revisit),
	"check":      handle((*session).check),
	"advise":     handle((*session).advise),
	"whyNot":     handle((*session).whyNot),
	"vocabulary": handle((*session).vocabulary),
	"provide":    handle((*session).provide),
	"schema":     handle((*session).schema),
	"values":     handle((*session).values),
	"find":       handle((*session).find),
	"rows":       handle((*session).rows),
	"events":     handle((*session).events),
	"moment":     handle((*session).moment),
	"seek":       handle((*session).seek),
	"ancestry":   handle((*session).ancestry),
	"element":    handle((*session).element),
	"draw":       handle((*session).draw),
	"details":    handle((*session).details),
	"fields":     handle((*session).fields),
	"statement":  handle((*session).statement),
	"grade":      handle((*session).grade),
	"secrets":    handle((*session).secrets),
	"serve":      handle((*session).serve),
	"translate":  handle((*session).translate),
	"ask":        handle((*session).ask),
	"hear":       handle((*session).hear),
}

// Operation is a handler, with the types of its arguments and its reply.
type Operation struct {
	Args, Reply reflect.Type
	call        func(s *session, args jsontext.Value, files []format.File) (any, error)
}

// none is the arguments or the reply of an operation that has none.
type none struct{}

// handle makes an operation of a handler. A fault in a script or a file belongs in the handler's reply;
// its error is for an operation that could not be done at all.
func handle[Args, Reply any](handler func(*session, Args) (Reply, error)) Operation {
	call := func(s *session, json jsontext.Value, files []format.File) (any, error) {
		var args Args
		decode(json, files, reflect.ValueOf(&args).Elem())
		return handler(s, args)
	}
	return Operation{reflect.TypeFor[Args](), reflect.TypeFor[Reply](), call}
}
