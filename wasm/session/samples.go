package session

import "gremlin-playground/core/format"

type provideArgs struct{ Files []format.File }

// provide takes the files of the large sample graph that a load or a run said it needs, for TinkerFactory to read.
func (s *session) provide(args provideArgs) (none, error) {
	for _, file := range args.Files {
		s.engine.Host().Files[file.Name] = file.Data
	}
	return none{}, nil
}
