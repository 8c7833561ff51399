package debug

// WhyEmpty is on its way out: core/advice explains empty results.
type WhyEmpty struct{}

// WhyEmpty returns nil.
func (r *Replay) WhyEmpty() *WhyEmpty { return nil }
