package advice

// mistake declares one kind of mistake.
type mistake struct {
	name, lesson string
	// find looks at one call. What it reports is shown only if one of its fixes then helps.
	find func(r *Review, c *call) []suspicion
	// needsRun is set if find reads what the script did, so that it cannot be told as one types.
	needsRun bool
	// slip is set for a name or value that can never be found. Several may have to be mended before the answer changes.
	slip bool
	// mayNotEnd is set if the script, or a fix, may run for ever.
	mayNotEnd bool
	// evident, if not nil, says whether the mistake is worth telling though no fix was seen to help.
	evident func(r *Review) bool
}

// mistakes lists the kinds, slips first. Where two point at the same text, the earlier wins.
func mistakes() []*mistake {
	return []*mistake{
		{name: "label as a key", lesson: "start", find: labelAsKey, slip: true},
		{name: "unknown label", lesson: "walk", find: unknownLabel, slip: true, evident: cameToNothing},
		{name: "unknown key", lesson: "start", find: unknownKey, slip: true, evident: cameToNothing},
		{name: "unknown step label", lesson: "where", find: unknownStepLabel, slip: true},
		{name: "letter case", lesson: "walk", find: letterCase, slip: true, evident: cameToNothing},
		{name: "wrong type", lesson: "walk", find: wrongType, slip: true, evident: cameToNothing},
		{name: "wrong type of id", lesson: "start", find: wrongTypeOfID, slip: true},
		{name: "loop with no exit", lesson: "emit-until", find: loopWithNoExit, mayNotEnd: true},
		{name: "label lost at a barrier", lesson: "lost-labels", find: lostLabel},
		{name: "upsert without fold", lesson: "upsert", find: upsertWithoutFold},
		{name: "scope left out", lesson: "local", find: scopeLeftOut},
		{name: "scope left out", lesson: "local", find: collectionsArrive, needsRun: true},
		{name: "direction", lesson: "walk", find: wrongDirection, needsRun: true},
		{name: "by drops all", lesson: "by", find: byDropsAll, needsRun: true},
		{name: "by ignores results", lesson: "by", find: byIgnoresResults, needsRun: true},
	}
}

// cameToNothing holds if the script has no answer to speak of. A script that writes may make names in ways that we cannot read.
func cameToNothing(r *Review) bool {
	return !r.Writes() && (r.asWritten().blank || r.asWritten().cutShort)
}

func suspect(c *call, message string, fixes ...change) []suspicion {
	return []suspicion{{span: c.span, message: message, fixes: fixes}}
}
