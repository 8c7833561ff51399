package format

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"gremlin-playground/core/graph"
)

var tableCount = flag.Int("tables", 1000, "how many sets of random tables to read")

func pick(random *rand.Rand, choices string) string {
	list := strings.Split(choices, "~")
	return list[random.IntN(len(list))]
}

// randomTable draws on few values, so that columns overlap and every rule of evidence comes into play.
func randomTable(random *rand.Rand) string {
	pools := []string{"0~1", "1~2~3~4", "0~1~2~3~4~5~6~7~8~9", "a~b~c", "Ina~Jon~Kay~Lev~Mia", "knows", "-~->", "0.5~2.0~", "2024-01-05", `a b~"a, b"~{}~#~x:~[a]~(a`}
	const names = "id~name~source~target~from~to~label~type~user_id~movie_id~user1~user2~weight~a~b~Ina~Jon~~#~node~neighbors~0~1"
	separator, width := pick(random, ",~,~ ~ ~\t~;~|"), 1+random.IntN(5)
	columns, header := make([]string, width+1), make([]string, width)
	for i := range columns {
		if columns[i] = pools[random.IntN(len(pools))]; i > 0 && random.IntN(2) == 0 {
			columns[i] = columns[random.IntN(i)]
		}
	}
	for i := range header {
		header[i] = pick(random, names)
	}
	text := pick(random, "~~~~~~A title\n~% bip\n~# a b\n") + pick(random, "~"+strings.Join(header, separator)+"\n")
	ragged := random.IntN(4) == 0
	for range 1 + random.IntN(6) {
		var cells []string
		for _, pool := range columns[:width] {
			cells = append(cells, pick(random, pool))
		}
		if ragged {
			cells = append(cells, pick(random, columns[width]))[:1+random.IntN(width+1)]
		}
		text += strings.Join(cells, separator) + "\n"
	}
	return text
}

func randomFiles(seed int) []File {
	const roles = "as=edges~as=vertices~as=matrix~as=two-mode~as=adjacency~as=skip~id=1~id=2~id=none~source=2~target=1~target=3~label=2~label=none~" +
		"ignore=1~ignore=3~header=yes~header=no~start=2~separator=space~numbered=1~kind=k~source-kind=k~source=none"
	random := rand.New(rand.NewPCG(17, uint64(seed)))
	var files []File
	for range 1 + random.IntN(3) {
		file := File{Name: pick(random, "a.txt~users.csv~movies.csv~nodes.txt~g.adjlist~g.sif"), Data: []byte(randomTable(random))}
		for random.IntN(4) == 0 {
			file.Roles += pick(random, roles) + ","
		}
		files = append(files, file)
	}
	return files
}

func TestRandomTablesLoadAsTheirPreviewSays(t *testing.T) {
	loaded := 0
	for seed := range *tableCount {
		files, g := randomFiles(seed), graph.New()
		if _, err := Read(g, files); err != nil {
			Preview(files)
			continue
		}
		loaded++
		checkPreviewedRoles(t, files, listing(g))
	}
	if loaded < *tableCount/4 {
		t.Errorf("only %d of the sets loaded", loaded)
	}
}
