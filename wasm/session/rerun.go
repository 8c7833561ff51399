package session

import (
	"context"
	"time"

	"gremlin-playground/core"
	"gremlin-playground/core/debug"
)

// A script is rerun as it is typed only if it ends within both of these. The first keeps its trace short.
const (
	quickWork = 400_000
	quickTime = 250 * time.Millisecond
)

// reran has a run with its last moment, so that the page can swap both in at once. It is empty if nothing was rerun.
type reran struct {
	Run    *ran
	Moment *debug.Moment
}

// rerun is run for a script that is being typed. It leaves the last run as it is,
// unless a trial shows that the script is quick, only reads and does not fail.
func (s *session) rerun(args runArgs) (reran, error) {
	trial, err := s.requestOf(args)
	if err != nil {
		return reran{}, err
	}
	trial.Trace, trial.DryRun = false, true
	trial.Limits.Work, trial.Limits.Time = quickWork, quickTime
	if !s.onlyReads(trial) {
		return reran{}, nil
	}
	run, err := s.run(args)
	out := reran{Run: &run}
	if s.replay != nil {
		out.Moment = new(s.replay.Moment(s.stage, run.Events, run.Events))
	}
	return out, err
}

// onlyReads reports whether a request succeeds and changes nothing.
func (s *session) onlyReads(request core.Request) bool {
	reply, err := s.engine.Run(context.Background(), request)
	return err == nil && !reply.Changed
}
