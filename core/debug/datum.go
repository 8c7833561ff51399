package debug

import "gremlin-playground/core/value"

// Datum is an object as a tree that folds and unfolds.
type Datum struct {
	// Key is its key in the map that holds it, if one does.
	Key string
	// Text is all of it on one line.
	Text string
	// Kind is "vertex", "edge", "map", "list" or "value". Label is that of an element.
	Kind, Label string
	// Size counts a map's entries or a list's items, of which Items holds the first.
	Size  int
	Items []Datum
}

// room is how much of an object a Datum holds.
type room struct{ levels, items int }

// datum describes an object as it was at an event.
func (r *Replay) datum(v value.Value, event int32, unfolded bool) Datum {
	if unfolded {
		return r.describeObject(v, event, room{levels: 4, items: 40})
	}
	return r.describeObject(v, event, room{levels: 1, items: 8})
}

func (r *Replay) describeObject(v value.Value, event int32, space room) Datum {
	d := Datum{Text: r.text(v, event, 100), Kind: "value"}
	var keys, items []value.Value
	switch kind := v.Kind(); {
	case kind == value.KindVertex:
		d.Kind, d.Label = "vertex", v.Label()
	case kind == value.KindEdge:
		d.Kind, d.Label = "edge", v.Label()
	case kind == value.KindEntry:
		key, content := v.Entry()
		d.Kind, keys, items = "map", []value.Value{key}, []value.Value{content}
	case v.IsMap():
		d.Kind, keys, items = "map", v.Map().Keys(), v.Map().Values()
	case kind == value.KindBulkSet:
		d.Kind, items = "list", v.Map().Keys()
	case v.IsIterable():
		d.Kind, items = "list", v.Items()
	}
	d.Size = len(items)
	inner := room{space.levels - 1, max(8, space.items/2)}
	for i := 0; space.levels > 0 && i < min(len(items), space.items); i++ {
		item := r.describeObject(items[i], event, inner)
		switch {
		case keys != nil:
			item.Key = r.keyText(keys[i], event)
		case v.Kind() == value.KindBulkSet && v.Map().Values()[i].Int64() > 1:
			item.Text += " ×" + bulkText(v.Map().Values()[i].Int64())
		}
		d.Items = append(d.Items, item)
	}
	return d
}

func (r *Replay) keyText(key value.Value, event int32) string {
	if key.IsString() && key.Str() != "" {
		return key.ConsoleUpTo(longestName)
	}
	return r.name(key, event)
}
