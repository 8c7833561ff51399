package script

import (
	"errors"
	"time"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/value"
)

// systemCall runs what scripts ask of os, sys, time, process and System.
func (in *interpreter) systemCall(call invocation) (value.Value, error) {
	switch {
	case call.name == "exit" && (len(call.args) == 0 || call.args[0].Int64() == 0):
		return value.None, errExit
	case call.name == "exit":
		return value.None, diag.Failf("the script stopped itself here")
	case call.is("currentTimeMillis", 0):
		return value.Long(time.Now().UnixMilli()), nil
	case call.is("nanoTime", 0):
		return value.Long(time.Now().UnixNano()), nil
	case call.is("time perfCounter", 0):
		return value.Double(float64(time.Now().UnixMicro()) / 1e6), nil
	case oneOf(call.name, "sleep setProperty"):
		return value.None, nil
	case oneOf(call.name, "getenv getProperty"):
		return environment(), nil
	}
	return value.Null, errNoMethod
}

// errExit ends a script that has called exit(0), which is no failure.
var errExit = errors.New("the script has ended")

func environment() value.Value {
	return value.Opaque(outside{name: "the environment", unknowable: true, silent: true})
}
