package universal_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

type transition struct{ write, move, next int }

// table maps a state and a symbol to what the machine does. It halts where there is no entry.
type table map[[2]int]transition

func randomTable(r *rand.Rand) table {
	states, symbols := 2+r.IntN(3), 2+r.IntN(2)
	rules := table{}
	for state := range states {
		for symbol := range symbols {
			if state+symbol == 0 || r.IntN(10) > 0 {
				rules[[2]int{state, symbol}] = transition{r.IntN(symbols), 2*r.IntN(2) - 1, r.IntN(4*states+1) / 4}
			}
		}
	}
	return rules
}

func (rules table) String() string {
	var rows []string
	for key, rule := range rules {
		rows = append(rows, fmt.Sprintf(`["q%d", %d, %d, "%c", "q%d"]`, key[0], key[1], rule.write, "L R"[rule.move+1], rule.next))
	}
	slices.Sort(rows)
	return "[" + strings.Join(rows, ", ") + "]"
}

// simulate runs the table on a tape that is blank beyond its cells, and returns what the test's query should.
func (rules table) simulate(tape map[int]int) (outcome string, moves int, halts bool) {
	state, head := 0, 0
	for ; moves < 200; moves++ {
		rule, defined := rules[[2]int{state, tape[head]}]
		if defined {
			tape[head], state, head = rule.write, rule.next, head+rule.move
			if _, exists := tape[head]; !exists {
				tape[head] = 0
			}
			continue
		}
		name := fmt.Sprint("q", state)
		for key := range rules {
			if key[0] == state {
				name = "HALT"
			}
		}
		var left, right []string
		for _, cell := range slices.Sorted(maps.Keys(tape)) {
			if cell <= head {
				left = slices.Insert(left, 0, fmt.Sprint(tape[cell]))
			} else {
				right = append(right, fmt.Sprint(tape[cell]))
			}
		}
		return fmt.Sprintf("Map [state:%s,left:[%s],right:[%s]]", name, strings.Join(left, ","), strings.Join(right, ",")), moves, true
	}
	return "", moves, false
}

func TestTuringTablesAgreeWithADirectSimulation(t *testing.T) {
	const configuration = `.project("state", "left", "right").by(sack()).
		by(emit().repeat(in()).values("symbol").fold()).by(repeat(out()).emit().values("symbol").fold())`
	r := rand.New(rand.NewPCG(6, 1))
	for compared := 0; compared < trials(300); {
		rules, tape := randomTable(r), map[int]int{}
		script := `g.addV("cell").property(id, "head").property("symbol", 0)`
		tape[0] = 0
		for cell := 1; r.IntN(4) > 0; cell++ {
			tape[cell] = r.IntN(2)
			script += fmt.Sprintf(`.addE("next").to(addV("cell").property("symbol", %d)).inV()`, tape[cell])
		}
		if want, moves, halts := rules.simulate(tape); halts && moves >= 3 {
			compared++
			expect(t, engineOn(t, "empty"), script+".iterate()\n"+
				`g.V("head").call("paper.turing").with("start", "q0").with("blank", 0).with("table", `+rules.String()+")"+configuration, want)
		}
	}
}

// Brady's four-state champion leaves 13 ones.
func TestFourStateBusyBeaver(t *testing.T) {
	expect(t, engineOn(t, "tape"), `g.V(1).call("paper.turing").with("blank", "0").with("table", [
		["A","0","1","R","B"], ["A","1","1","L","B"], ["B","0","1","L","A"], ["B","1","0","L","C"],
		["C","0","1","R","H"], ["C","1","1","L","D"], ["D","0","1","R","D"], ["D","1","0","R","A"]]).
		V().has("symbol", "1").count()`, "Long 13")
}

func TestATableRunsOnTheUniversalMachine(t *testing.T) {
	engine := engineOn(t, "tape")
	expect(t, engine, `g.call("paper.run").with("program", V(1).call("paper.turing").with("table", [
		["A","0","1","R","B"], ["A","1","1","L","B"], ["B","0","1","L","A"], ["B","1","1","R","H"]]).sack())`, "String H")
	expect(t, engine, `g.V().has("symbol", "1").count()`, "Long 4") // the two-state busy beaver
}
