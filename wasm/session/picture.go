package session

import (
	"errors"

	"gremlin-playground/core/caption"
	"gremlin-playground/core/debug"
	"gremlin-playground/core/edit"
	"gremlin-playground/core/graph"
	"gremlin-playground/core/value"
)

// The operations here serve the picture. They change nothing but the drawing.

// mostDetails bounds the properties that a popover lists.
const mostDetails = 200

// look is how a label's elements are shown: the key of their caption, and the name of their colour. Either may be empty.
type look struct{ Label, Caption, Colour string }

// adopt makes the user's choices those of the session, and so of its sentences and its picture.
func (s *session) adopt(scope debug.Scope, looks []look) {
	s.scope, s.captions, s.views = scope, caption.Choices{}, nil
	for _, look := range looks {
		s.captions[look.Label] = look.Caption
	}
	if s.stage != nil {
		s.stage.Captions = s.captions
	}
	if s.replay != nil {
		s.replay.SetCaptions(s.captions)
	}
}

// setStage chooses what to draw of a graph, for the last run if there is one.
func (s *session) setStage(g *graph.Graph) {
	s.stage = debug.NewStage(g, s.replay, s.results, s.scope)
	s.stage.Captions = s.captions
}

// staged returns the drawn part of the graph.
func (s *session) staged() *debug.Stage {
	if s.stage == nil {
		s.setStage(s.engine.Graph())
	}
	return s.stage
}

type drawArgs struct {
	Scope debug.Scope
	Looks []look
	// Neighbours names a vertex to draw more edges of, and Places further elements to draw.
	Neighbours debug.Place
	Places     []debug.Place
	// Connect asks for the edges between the drawn vertices.
	Connect bool
}

func (s *session) draw(args drawArgs) (debug.Drawing, error) {
	stage := s.staged()
	if args.Scope != s.scope {
		stage.Choose(args.Scope)
	}
	s.adopt(args.Scope, args.Looks)
	stage.Expand(args.Neighbours)
	stage.Include(args.Places)
	if args.Connect {
		stage.Connect()
	}
	return stage.Drawing(), nil
}

// details is what a popover says of a vertex or an edge.
type details struct {
	ID, Label  string
	Properties []debug.Pair
	// More counts the properties that are not listed, and Degree a vertex's edges.
	More, Degree int
}

func (s *session) details(args elementArgs) (details, error) {
	element, properties, degree := s.staged().Properties(args.Place, args.At)
	if element.IsNone() {
		return details{}, errGone
	}
	listed := properties[:min(len(properties), mostDetails)]
	reply := details{ID: element.ID().ConsoleUpTo(200), Label: element.Label(), More: len(properties) - len(listed), Degree: degree}
	for _, property := range listed {
		reply.Properties = append(reply.Properties, debug.Pair{Key: property.Label(), Value: property.Content().ConsoleUpTo(300)})
	}
	return reply, nil
}

var errGone = errors.New("that element is no longer in the graph")

// current returns the element at a place, if the last run left it in the graph.
func (s *session) current(place debug.Place) (value.Value, error) {
	element, _, _ := s.staged().Properties(place, 0)
	if g := s.engine.Graph(); element.IsNone() || graph.Of(element) != g || !g.Alive(element) {
		return value.None, errGone
	}
	return element, nil
}

type editForm struct{ Fields []edit.Property }

// fields returns an element's properties, for a form that edits them.
func (s *session) fields(args elementArgs) (editForm, error) {
	element, err := s.current(args.Place)
	if err != nil {
		return editForm{}, err
	}
	var form editForm
	for property := range s.engine.Graph().Properties(element) {
		form.Fields = append(form.Fields, edit.Property{Key: property.Label(), Text: edit.Text(property.Content()), Was: len(form.Fields) + 1})
	}
	return form, nil
}

// editArgs describes a change made by mouse.
type editArgs struct {
	// Action is "add", "connect", "change" or "drop". To is where a new edge from Place leads.
	Action    string
	Place, To debug.Place
	Label     string
	Fields    []edit.Property
}

type worded struct{ Script string }

// statement words a change as Gremlin, for the page to show and then run.
func (s *session) statement(args editArgs) (worded, error) {
	if args.Action == "add" {
		return worded{edit.AddVertex(args.Label, args.Fields)}, nil
	}
	element, err := s.current(args.Place)
	if err != nil {
		return worded{}, err
	}
	switch args.Action {
	case "drop":
		return worded{edit.Drop(element)}, nil
	case "change":
		return worded{edit.Change(element, args.Fields)}, nil
	}
	to, err := s.current(args.To)
	if err != nil {
		return worded{}, err
	}
	return worded{edit.AddEdge(args.Label, element, to, args.Fields)}, nil
}
