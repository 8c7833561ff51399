//go:build js && wasm

// Command wasm is the engine as WebAssembly. It only carries messages between web/engine/runtime.js
// and package session, which does the work.
package main

import (
	"syscall/js"

	"gremlin-playground/core/format"
	"gremlin-playground/wasm/session"
)

func main() {
	host := js.Global().Get("gremlinHost")
	sessions := session.NewPool(func() { breathe(host) })
	idle := make(chan func())
	call := js.FuncOf(func(_ js.Value, args []js.Value) any {
		id, op, request, files, done := args[0].Int(), args[1].String(), args[2].String(), filesIn(args[3]), args[4]
		// A callback must not block, and a run blocks whenever it lets the event loop turn.
		dispatch(idle, func() {
			reply, written, err := sessions.Call(id, op, request, files)
			if err != nil {
				done.Invoke(err.Error())
				return
			}
			done.Invoke("", string(reply), filesOut(written))
		})
		return nil
	})
	stop := js.FuncOf(func(_ js.Value, args []js.Value) any {
		sessions.Stop(args[0].Int())
		return nil
	})
	host.Set("exports", map[string]any{"call": call, "stop": stop})
	select {}
}

// dispatch runs a job on an idle goroutine, or on a new one that then stays. Growing a new stack takes longer than a short query.
func dispatch(idle chan func(), job func()) {
	select {
	case idle <- job:
	default:
		go work(idle, job)
	}
}

func work(idle chan func(), job func()) {
	for ; ; job = <-idle {
		job()
	}
}

// breathe returns once the host has delivered its waiting messages.
func breathe(host js.Value) {
	resumed := make(chan struct{})
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		close(resumed)
		return nil
	})
	defer resume.Release()
	host.Call("breathe", resume)
	<-resumed
}

func filesIn(list js.Value) []format.File {
	files := make([]format.File, list.Length())
	for i := range files {
		file := list.Index(i)
		bytes := file.Get("bytes")
		// A file that names no reading was stored by the first release.
		files[i] = format.File{Name: file.Get("name").String(), Data: make([]byte, bytes.Length()), Reading: 1}
		if reading := file.Get("reading"); reading.Type() == js.TypeNumber {
			files[i].Reading = reading.Int()
		}
		if roles := file.Get("roles"); roles.Type() == js.TypeString {
			files[i].Roles = roles.String()
		}
		js.CopyBytesToGo(files[i].Data, bytes)
	}
	return files
}

func filesOut(files []format.File) []any {
	list := make([]any, len(files))
	for i, file := range files {
		bytes := js.Global().Get("Uint8Array").New(len(file.Data))
		js.CopyBytesToJS(bytes, file.Data)
		list[i] = map[string]any{"name": file.Name, "bytes": bytes}
	}
	return list
}
