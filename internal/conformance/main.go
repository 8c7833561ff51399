// Conformance runs TinkerPop's Gherkin scenarios on the engine, comparing types strictly.
// It builds natively and for js/wasm; ./build.sh conformance starts it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

type options struct {
	suite, features        string
	filter                 *regexp.Regexp
	schedule, dialect      string
	optimize, trace, brief bool
}

func main() {
	var o options
	flag.StringVar(&o.suite, "suite", "../shared/tinkerpop", "`folder` with TinkerPop's features/ and data/")
	filter := flag.String("run", "", "run only the scenarios whose `file:line name` matches this regular expression")
	flag.StringVar(&o.schedule, "schedule", "hybrid", "the machine's `schedule`")
	flag.StringVar(&o.dialect, "dialect", "3.8", "the `dialect` that the scenarios are written in")
	flag.BoolVar(&o.optimize, "optimize", true, "apply the optimization strategies")
	flag.BoolVar(&o.trace, "trace", false, "trace each traversal, which must change no answer")
	flag.BoolVar(&o.brief, "brief", false, "print one line for each failure")
	flag.Parse()

	o.features = filepath.Join(o.suite, "features")
	if o.dialect == "3.7" {
		o.features = filepath.Join(o.suite+"-3.7", "features")
	}
	if flag.NArg() > 0 {
		o.features = flag.Arg(0)
	}
	var err error
	if o.filter, err = regexp.Compile(*filter); err == nil {
		err = runSuite(o, os.Stdout)
	}
	if err != nil {
		if !errors.Is(err, errFailures) {
			fmt.Fprintln(os.Stderr, "conformance:", err)
		}
		os.Exit(1)
	}
}

var errFailures = errors.New("some scenarios failed")

func runSuite(o options, out io.Writer) error {
	scenarios, err := readScenarios(o.features)
	if err != nil {
		return err
	}
	graphs := newGraphs(filepath.Join(o.suite, "data"))
	var passed, failed, skipped int
	for _, s := range scenarios {
		if !o.filter.MatchString(s.title()) {
			continue
		}
		if reason := s.skipReason(); reason != "" {
			skipped++
			fmt.Fprintf(out, "SKIP %s: %s\n", s.title(), reason)
			continue
		}
		t := trial{graphs: graphs, options: o}
		err := t.run(s)
		switch {
		case err == nil:
			passed++
			continue
		case o.brief:
			fmt.Fprintf(out, "FAIL %s: %.200s\n", s.place, strings.Join(strings.Fields(err.Error()), " "))
		default:
			fmt.Fprintf(out, "FAIL %s\n%s\n%s\n\n", s.title(), indented(t.query), indented(err.Error()))
		}
		failed++
	}
	fmt.Fprintf(out, "%d passed, %d failed, %d skipped\n", passed, failed, skipped)
	switch {
	case failed > 0:
		return errFailures
	case passed+skipped == 0:
		return fmt.Errorf("no scenario in %s matches", o.features)
	}
	return nil
}

func indented(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }
