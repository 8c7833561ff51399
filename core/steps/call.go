package steps

import (
	"slices"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/machine"
	"gremlin-playground/core/plan"
	"gremlin-playground/core/value"
)

// Host is what an engine lends to its steps, as machine.Config.Host.
type Host struct {
	// Files are what io() reads and writes, by name. They exist only in memory.
	Files map[string][]byte
	// Services are what call() can run.
	Services []Service
}

// NewHost returns a host with no files and TinkerGraph's services.
func NewHost() *Host { return &Host{Files: map[string][]byte{}, Services: tinkerServices()} }

func hostOf(r *run) *Host {
	if host, ok := r.Host.(*Host); ok {
		return host
	}
	return NewHost()
}

// Service is a procedure that call() runs by name. It sets Start, Stream or both.
type Service struct {
	Name string
	// Family, if set, keeps it out of g.call(), which then lists what TinkerGraph does.
	// g.call("--list").with("service", family) lists the family.
	Family string
	// Params describes the parameters, as pairs of a name and a sentence.
	Params [][2]string
	// Start serves g.call(), and Stream a call() further on, once for each traverser's object.
	Start  func(r *machine.Run, params *value.Map) ([]value.Value, error)
	Stream func(r *machine.Run, params *value.Map, object value.Value) ([]value.Value, error)
}

func callSteps() []*plan.Decl {
	return []*plan.Decl{{
		Name: "call", Kind: plan.FlatMap, Traits: plan.Starts, Modulators: "with",
		Shapes: "service:string?, params:map?, more:traversal?",
		Doc: "Runs a service. Its parameters come from a map, then from a traversal that gives a map, then from with(). " +
			"g.call() lists the services.",
		Example: `g.call("tinker.search").with("search", "ar").element().values("name")`,
		Build:   build(buildCall),
	}}
}

func findService(host *Host, name string) (Service, error) {
	if name == "" || name == "--list" {
		return serviceDirectory(host), nil
	}
	var names []string
	for _, service := range slices.Backward(host.Services) { // a later service replaces one of its name
		if service.Name == name {
			return service, nil
		}
		names = append(names, service.Name)
	}
	return Service{}, diag.Failf("Unrecognized service: %s", name).WithHint("g.call() lists the services").Suggest(name, names)
}

func buildCall(b *builder) op {
	service, err := findService(hostOf(b.Run), b.Get("service").Str())
	serve := service.Stream
	switch {
	case err != nil:
		return b.FailWith(err)
	case b.Starts() && service.Start == nil:
		return b.FailWith(diag.Failf("This service cannot be used to start a traversal.").WithHint("put a step such as V() before it"))
	case b.Starts():
		serve = func(r *run, params *value.Map, _ value.Value) ([]value.Value, error) {
			return service.Start(r, params)
		}
	case serve == nil:
		return b.FailWith(diag.Failf("This service cannot be used mid-traversal.").WithHint("write g.call(%q)", service.Name))
	}
	gather := callParams(b)
	return machine.Each(func(r *run, t *traverser, out *emitter) error {
		params, err := gather(r, t)
		if err != nil {
			return err
		}
		results, err := serve(r, params, t.Value)
		if err != nil {
			return err
		}
		for _, result := range results {
			out.Move(t, result)
		}
		return nil
	})
}

// callParams compiles the three sources of a call's parameters. A later one overrides an earlier.
func callParams(b *builder) func(*run, *traverser) (*value.Map, error) {
	more := b.FirstOf(b.Traversal("more"))
	var keys []string
	var settings []machine.Mapping
	for _, m := range b.Modulators("with") {
		key := m.Get("key").Str()
		keys, settings = append(keys, key), append(settings, required(b, b.Setting(key)))
	}
	return func(r *run, t *traverser) (*value.Map, error) {
		if t.Value.IsNone() { // at the start there is no object, but a child traversal needs one
			start := *t
			start.Value = value.Null
			t = &start
		}
		params := b.Get("params").Map().Clone()
		if more != nil {
			computed, err := more.First(t)
			if err != nil {
				return nil, err
			}
			if !computed.IsMap() {
				return nil, diag.Failf("the traversal in call() must give a map of parameters, but gave %s", computed.Describe())
			}
			for key, content := range computed.Map().All() {
				params.Put(key, content)
			}
		}
		for i, setting := range settings {
			content, err := setting(r, t)
			if err != nil {
				return nil, err
			}
			params.Set(keys[i], content)
		}
		return params, nil
	}
}
