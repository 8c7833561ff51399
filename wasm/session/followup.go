package session

import "runtime"

// longTrace is the number of events from which a collection would be felt.
const longTrace = 200_000

type followUpArgs struct{ TryDialects bool }

type followedUp struct{ OtherDialects []otherDialect }

// followUp does for the last run what its results need not wait for.
func (s *session) followUp(args followUpArgs) (out followedUp, _ error) {
	if args.TryDialects && s.last.reply != nil {
		out.OtherDialects = s.otherDialects(s.last.request, s.last.reply, s.last.failure)
	}
	if s.replay != nil && s.replay.Len() > longTrace {
		runtime.GC() // in WASM a collection stops everything, which is better now than in the middle of scrubbing
	}
	return out, nil
}
