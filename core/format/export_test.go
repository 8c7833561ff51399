package format

// For the tests that need the engine, which imports this package.
var (
	Listing       = listing
	PortableGraph = portableGraph
	RichGraph     = richGraph
)
