package syntax

// Walk calls visit for n and, while visit returns true, for everything inside it.
func Walk(n Node, visit func(Node) bool) {
	if n == nil || !visit(n) {
		return
	}
	all := func(nodes ...Node) {
		for _, child := range nodes {
			Walk(child, visit)
		}
	}
	switch n := n.(type) {
	case *String:
		for _, part := range n.Parts {
			all(part.Expr)
		}
	case *List:
		all(n.Items...)
	case *Map:
		for _, entry := range n.Entries {
			all(entry.Key, entry.Value)
		}
	case *Group:
		all(n.X)
	case *Chain:
		all(n.Root)
		for i := range n.Links {
			all(n.Links[i].Args...)
		}
	case *New:
		all(n.Args...)
		all(n.Init)
	case *Unary:
		all(n.X)
	case *Binary:
		all(n.First)
		for _, operation := range n.Rest {
			all(operation.X)
		}
	case *Conditional:
		all(n.Cond, n.Then, n.Else)
	case *Closure:
		all(n.Body...)
	case *Comprehension:
		all(n.Item, n.Over, n.Cond)
	case *Assign:
		all(n.Targets...)
		all(n.Value)
	default:
		walkStatement(n, all)
	}
}

func walkStatement(n Node, all func(...Node)) {
	switch n := n.(type) {
	case *Statement:
		all(n.X)
	case *Block:
		all(n.Body...)
	case *Class:
		all(n.Body...)
	case *Try:
		all(n.Body...)
		all(n.Catch...)
		all(n.Finally...)
	case *If:
		for _, arm := range n.Arms {
			all(arm.Cond)
			all(arm.Body...)
		}
	case *Loop:
		all(n.Init, n.Cond, n.Post)
		all(n.Body...)
	case *ForEach:
		all(n.Over)
		all(n.Body...)
	case *Function:
		all(n.Code)
	case *Definition:
		all(n.Body)
	case *Keyword:
		all(n.X)
	}
}
