package main

import "regexp"

// unused matches what the linker keeps of Go's runtime and library, although the engine cannot reach it.
var unused = regexp.MustCompile(`^(runtime\.(` + diagnostics + `|` + foreignCode + `)|internal/bisect\.|math/big\.(` + modular + `))`)

// Only runtime/trace, runtime/metrics or a setting of GODEBUG can start these.
const diagnostics = `traceLocker\.[A-Z]|trace(Event)?Writer\.|\(\*(profBuf|trace(Buf|Map|RegionAlloc|StackTable|StringTable|TypeTable))\)|` +
	`trace(Advance|Reader$|ReadCPU|StopReadCPU|CPUFlush|SyncBatch|Stack)|dump(Stacks|Types)Rec|makeTraceFrame|fpunwindExpand|` +
	`initMetrics|` +
	`schedtrace|checkFinalizersAndCleanups|dumpScanStats|(start|end|set|run)Checkmark|printAncestorTraceback|printScavTrace|findGoroutineLeaks`

// These serve plugins and C.
const foreignCode = `typesEqual|expandCgoFrames|print(One)?CgoTraceback|callCgoSymbolizer|cgoContextPCs`

// These are the branches of big.Int's Exp that take a modulus.
const modular = `nat\.(expNN(Montgomery|Windowed)|montgomery|subMod2N)|\(\*Int\)\.(ModInverse|GCD|lehmerGCD)|lehmer|euclidUpdate`

// trap is the body given to those functions, so that a call would stop the program and not go unnoticed.
var trap = []byte{0, byte(opUnreachable), byte(opEnd)}
