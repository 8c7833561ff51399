package format

import (
	"path"
	"slices"
	"strings"

	"gremlin-playground/core/diag"
	"gremlin-playground/core/format/internal/archive"
	"gremlin-playground/core/format/internal/charset"
	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/table"
)

// input is one file, or one part of an archive, on its way in.
type input struct {
	// file is the index of the File that it is or is in, and part counts an archive's members from 1.
	file, part int
	name       string
	data       []byte
	isSheet    bool
	roles      table.Roles
	// passedOver, in an archive's first part, names the members that are no parts.
	passedOver []string
	// byEvidence is unset in reading 1.
	byEvidence bool

	text  string
	notes load.Notes
	// grid is set for a table whose roles are not a database's.
	grid *table.Grid
	// source is nil for a script, and for a table until the other files are open.
	source              load.Source
	isScript, isSkipped bool
	// isKept is set if the user has asked for this part, so that it is never skipped.
	isKept bool
}

// unpackAll returns the files' parts.
func unpackAll(files []File) ([]*input, error) {
	var inputs []*input
	for i, file := range files {
		whole := &input{file: i, name: file.Name, data: file.Data, byEvidence: file.Reading != 1 || file.Roles != ""}
		parts, err := whole.unpack(file.Reading)
		if err == nil {
			err = stateRoles(file.Roles, parts)
		}
		if err != nil {
			return nil, whole.locate(err)
		}
		inputs = append(inputs, parts...)
	}
	return inputs, nil
}

func (in *input) unpack(reading int) ([]*input, error) {
	switch {
	case reading < 0 || reading > Reading:
		return nil, diag.Failf("this file was stored by a later version of the playground than this one")
	case len(in.data) > MaxFileBytes:
		err := diag.Failf("the file has %d MB, which is more than the limit of %d MB", (len(in.data)+1<<20-1)>>20, MaxFileBytes>>20)
		err.Limit = "file size"
		return nil, err.WithHint("split it into several files, or load a part of the graph")
	case !archive.Detect(in.data):
		return []*input{in}, nil
	}
	contents, err := archive.Unpack(in.data, MaxFileBytes)
	if err != nil {
		return nil, err
	}
	if len(contents.Members) == 0 {
		return nil, load.Errorf(0, "the archive or workbook has no graph and no table in it").WithHint(knownFormats)
	}
	parts := make([]*input, len(contents.Members))
	for i, member := range contents.Members {
		parts[i] = &input{file: in.file, name: strings.TrimSuffix(in.name, ".gz"), data: member.Data, isSheet: member.Sheet, byEvidence: true}
		if member.Name != "" {
			parts[i].name, parts[i].part = in.name+"/"+member.Name, i+1
		}
	}
	parts[0].passedOver = contents.Skipped
	return parts, nil
}

// openAll gives each input its source. Tables come last, since each is evidence for the others.
func openAll(inputs []*input) error {
	for _, in := range inputs {
		if err := in.openAlone(); err != nil && (in.hasDataName() || !in.skipAsUnreadable(err, inputs)) {
			return in.locate(err)
		}
	}
	skipOtherCopies(inputs)
	var tables []*table.Table
	for _, in := range inputs {
		if t, ok := in.source.(*table.Table); ok && !in.isSkipped {
			tables = append(tables, t)
		}
	}
	for _, in := range inputs {
		if err := in.openUnderOthers(tables); err != nil {
			return in.locate(err)
		}
	}
	weighEvidence(inputs)
	for _, in := range inputs {
		if err := in.openGrid(); err != nil && !in.skipAsUnreadable(err, inputs) {
			return in.locate(err)
		}
	}
	return nil
}

func (in *input) openAlone() error {
	in.isSkipped = in.roles.Get("as") == "skip"
	if in.isSkipped {
		return nil
	}
	text, err := charset.Decode(in.data)
	in.text = text.Content
	if text.Guess != "" {
		in.notes.Add("%s", text.Guess)
	}
	if err != nil {
		return err
	}
	kept := in.roles.Get("as") == "auto"
	if kept {
		in.roles = slices.DeleteFunc(in.roles, func(role table.Role) bool { return role.Name == "as" })
	}
	in.isKept = kept || len(in.roles) > 0
	if err := in.open(); err != nil {
		return err
	}
	if in.grid == nil && len(in.roles) > 0 {
		return load.Errorf(0, "roles cannot be stated for this file, whose format gives them").WithHint("roles are for tables, edge lists and matrices")
	}
	return nil
}

// hasDataName reports a name that promises a graph or a table, so that a fault in it is an error.
func (in *input) hasDataName() bool {
	return in.isSheet || slices.Contains(strings.Fields(".csv .tsv .graphml .gexf .gml .net .paj .mtx .dot .edges"), strings.ToLower(path.Ext(in.name)))
}

// skipAsUnreadable passes over a member of an archive that is no graph at all, as long as another is left.
func (in *input) skipAsUnreadable(err error, inputs []*input) bool {
	noGraph := in.grid == nil || in.grid.Unreadable()
	if in.part == 0 || in.isKept || !noGraph || !slices.ContainsFunc(inputs, func(other *input) bool { return other != in && other.file == in.file && !other.isSkipped }) {
		return false
	}
	in.skip().Warn(-1, "it was skipped: %s", diag.At(diag.Span{}, err).Msg)
	return true
}

// skip leaves the input out, and returns its notes for the reason.
func (in *input) skip() *load.Notes {
	in.notes, in.isSkipped, in.source, in.grid = load.Notes{}, true, nil, nil
	return &in.notes
}

// isWholeGraph reports a format that has both the vertices and the edges in one file.
func (in *input) isWholeGraph() bool {
	if _, isTable := in.source.(*table.Table); isTable || in.source == nil {
		return false
	}
	return in.source.Format() != "JSON records"
}

// skipOtherCopies keeps one whole graph of each archive, since a data set often comes in several formats, and with a description.
func skipOtherCopies(inputs []*input) {
	for _, in := range inputs {
		siblings := slices.DeleteFunc(slices.Clone(inputs), func(other *input) bool { return other.file != in.file || !other.isWholeGraph() })
		if in.part == 0 || in.isKept || in.isSkipped || len(siblings) == 0 {
			continue
		}
		chosen := siblings[max(0, slices.IndexFunc(siblings, func(other *input) bool { return other.isKept }))]
		switch {
		case chosen == in || in.isScript:
		case in.grid != nil && in.grid.Guessed() && strings.HasSuffix(strings.ToLower(in.name), ".txt"):
			in.skip().Add("it was skipped as a description of %s", chosen.name)
		case in.grid != nil && !in.grid.HasEdges():
		default:
			in.skip().Warn(-1, "it was skipped, since %s is a whole graph already", chosen.name)
		}
	}
}

// openUnderOthers opens a table without a header, if that takes only the tables that have one.
func (in *input) openUnderOthers(tables []*table.Table) (err error) {
	var t *table.Table
	switch {
	case in.source != nil || in.isScript || in.isSkipped:
	case in.grid != nil:
		t, err = in.grid.UnderSeparateHeader(tables)
	default:
		t, err = table.OpenByPosition(in.text, tables, &in.notes)
		if t == nil && err == nil {
			err = unknownFormat()
		}
	}
	if t != nil {
		in.source, in.grid = t, nil
	}
	return err
}

// weighEvidence lets the ids that edges name decide which field is each vertex's id.
func weighEvidence(inputs []*input) {
	var grids []*table.Grid
	var witnesses []load.Witness
	ends := load.IDs{}
	for _, in := range inputs {
		if witness, ok := in.source.(load.Witness); ok && in.byEvidence {
			witness.AddEnds(ends)
			witnesses = append(witnesses, witness)
		} else if in.grid != nil {
			grids = append(grids, in.grid)
		}
	}
	table.Reconcile(grids, ends)
	for _, in := range inputs {
		switch {
		case in.grid == nil || len(grids) < 2 || !in.grid.IsApart(grids):
		case in.part > 0 && !in.isKept:
			in.skip().Warn(-1, "it was skipped, since it has no vertex in common with the other tables")
		default:
			in.notes.Warn(-1, "its rows were taken for edges, but have no vertex in common with the other tables")
		}
	}
	for _, witness := range witnesses {
		witness.ChooseIDs(ends)
	}
}

func (in *input) openGrid() error {
	if in.grid == nil {
		return nil
	}
	if in.grid.Unreadable() {
		return unknownFormat()
	}
	source, err := in.grid.Open()
	if err == nil {
		in.source = source
	}
	return err
}

// locate gives an error its file, line and column. Its span would mislead an editor that shows a script.
func (in *input) locate(err error) error {
	e := diag.At(diag.Span{}, err)
	if e.Line == 0 {
		e.Line, e.Column = diag.Position(in.text, e.Span.Start)
	}
	e.File, e.Span = in.name, diag.Span{}
	return e
}
