package main

import "regexp"

// unusedRuntime matches the parts of Go's runtime that the linker keeps although only runtime/trace,
// runtime/metrics or a setting of GODEBUG can start them. The engine has none of those.
var unusedRuntime = regexp.MustCompile(`^runtime\.(` +
	`traceLocker\.[A-Z]|trace(Event)?Writer\.|\(\*(profBuf|trace(Buf|Map|RegionAlloc|StackTable|StringTable|TypeTable))\)|` +
	`trace(Advance|Reader$|ReadCPU|StopReadCPU|CPUFlush|SyncBatch|Stack)|dump(Stacks|Types)Rec|makeTraceFrame|fpunwindExpand|` +
	`initMetrics|` +
	`schedtrace|checkFinalizersAndCleanups|dumpScanStats|(start|end|set|run)Checkmark)`)

// trap is the body given to those functions, so that a call would stop the program and not go unnoticed.
var trap = []byte{0, byte(opUnreachable), byte(opEnd)}
