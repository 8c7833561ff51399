package session

import "gremlin-playground/core/debug"

func (s *session) flow(request debug.FlowRequest) (debug.Flow, error) {
	if s.replay == nil {
		return debug.Flow{}, errNoTrace
	}
	return s.replay.Flow(request), nil
}

type spotArgs struct{ At int }

func (s *session) flowSpot(args spotArgs) (debug.Spot, error) {
	if s.replay == nil {
		return debug.Spot{}, errNoTrace
	}
	return s.replay.SpotOf(args.At), nil
}
