package machine

import "gremlin-playground/core/value"

// The driver sees what a step did, but not why. A step says that through the methods in this file,
// which do nothing in an untraced run.

// Observe tells the trace of something that the step looked at for the traverser at hand.
func (r *Run) Observe(role Role, subject string, found value.Value, wanted Phraser) {
	if r.tracer != nil {
		r.tracer.observe(role, subject, found, wanted)
	}
}

// Unobserve takes back the observations so far, for a step that made them of objects other than the traverser's.
func (r *Run) Unobserve() {
	if r.tracer != nil {
		r.tracer.at.observed = 0
	}
}

// Reject tells the trace why the traverser at hand is filtered, as a clause that follows "because", and returns false.
// It has no effect if the step then emits something for it. A barrier calls it for a traverser that it does not hold,
// and in Release for those that it held and does not emit.
func (r *Run) Reject(clause string) bool {
	if r.tracer != nil {
		r.tracer.at.reason = Reason{Text: clause}
	}
	return false
}

// RejectAbout is Reject for the clause that is two values with a text between them. The first may be value.None.
func (r *Run) RejectAbout(found value.Value, text string, other value.Value) {
	if r.tracer != nil {
		r.tracer.rejectAbout(found, text, other)
	}
}

// Accept takes back a Reject, for a barrier that holds a traverser although a by() had no result for it.
func (r *Run) Accept() { r.Reject("") }

// Fed tells the trace of a change to a side effect.
func (r *Run) Fed(name string, key, content value.Value) {
	if r.tracer != nil {
		r.tracer.fed(Feed{name, key, content})
	}
}

// Filed tells the trace that the traverser at hand went under a key of a map, which is a side effect unless name is "".
// entry returns what the map now holds there.
func (r *Run) Filed(name string, key value.Value, entry func() value.Value) {
	if r.tracer != nil {
		r.tracer.filed(Feed{name, key, entry()})
	}
}

func (tr *tracer) observe(role Role, subject string, found value.Value, wanted Phraser) {
	w := tr.at
	w.observed = tr.observations.addUnless(w.lastObserved, &Observation{role, w.observed, subject, tr.asOfNow(found), wanted})
	w.lastObserved = w.observed
}

func (tr *tracer) rejectAbout(found value.Value, text string, other value.Value) {
	tr.at.reason = Reason{Found: tr.asOfNow(found), Wanted: between{}, Text: text, Other: tr.asOfNow(other)}
}

func (tr *tracer) rejectUnproductive(by *By, object value.Value) {
	switch {
	case by.property == nil:
		tr.at.reason = Reason{Text: "its by() has no result"}
	case object.IsMap():
		tr.rejectAbout(object, " has no entry ", value.String(by.property.Key))
	default:
		tr.rejectAbout(object, " has no property ", value.String(by.property.Key))
	}
	tr.at.reason.Unproductive = true
}

func (tr *tracer) fed(feed Feed) {
	tr.add(Fed, tr.at.site+staying, tr.at.id).Other = tr.feeds.add(&feed)
}

func (tr *tracer) filed(feed Feed) {
	tr.observe(GroupKey, "", feed.Key, nil)
	tr.observe(Entry, "", feed.Value, nil)
	if feed.Name != "" {
		tr.fed(feed)
	}
}

// mostCopied is the size up to which asOfNow copies a BulkSet. Of a larger one it keeps the start, as text.
const mostCopied = 16

// asOfNow returns a value that stays as v is now. A BulkSet may be a side effect that where() peeked at, which goes on growing.
func (tr *tracer) asOfNow(v value.Value) value.Value {
	switch {
	case v.Kind() != value.KindBulkSet:
		return v
	case v == tr.peeked:
	case v.Map().Len() <= mostCopied:
		tr.peeked, tr.peekedCopy = v, v.Map().Clone().AsBulkSet()
	default:
		tr.peeked, tr.peekedCopy = v, value.Opaque(printed(v.ConsoleUpTo(60)))
	}
	return tr.peekedCopy
}
