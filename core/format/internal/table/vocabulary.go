package table

import (
	"slices"
	"strings"
)

// The words that people use for columns. They are weighed together with the values below them.
const (
	// measures are numbers that name no vertex.
	measures = "weight value count rating score amount time timestamp date year age distance cost price length freq frequency total size"
	// relations say what kind an edge is.
	relations = "label edgelabel type edgetype relation relationship rel interaction predicate verb"
	// relatives are of the same kind as what they stand beside, and things are of their own.
	relatives = "friend manager boss supervisor parent child mentor follower neighbor neighbour partner contact"
	people    = "person people user customer student employee member actor author player character artist director teacher patient doctor"
	things    = people + " movie film book paper item product song album game course club group team company organization event project " +
		"tag category genre city country airport station page gene protein drug disease word entity title order " +
		"class school department committee board firm business store restaurant recipe ingredient skill topic post track playlist"

	// plainPairs mark the two ends of an edge wherever they stand in a name, as in from_user and to_user.
	plainPairs = "source:target from:to src:dst src:dest src:tgt source:dest source:destination origin:dest origin:destination " +
		"sender:receiver sender:recipient follower:followee follower:followed follower:following citing:cited payer:payee caller:callee"
	// vaguePairs may as well mark two properties of a vertex, as in address1 and address2.
	vaguePairs = "start:end home:away winner:loser who:whom parent:child left:right first:second 1:2 0:1 a:b"
)

func isAmong(name, list string) bool { return name != "" && findAny([]string{name}, list) == 0 }

// stem reduces movie_id, MovieName and movies to movie.
func stem(name string) string {
	for _, suffix := range [...]string{"id", "name", "s"} {
		if len(name) > len(suffix)+1 && !strings.HasSuffix(name, "ss") {
			name = strings.TrimSuffix(name, suffix)
		}
	}
	if rest, plural := strings.CutSuffix(name, "ie"); plural && isAmong(rest+"y", things) {
		return rest + "y"
	}
	return name
}

// findPair returns two names that differ only by the halves of one of the pairs, or none twice. Ids come before captions.
func findPair(names []string, pairs string) (out, in int) {
	out, in = none, none
	for pair := range strings.FieldsSeq(pairs) {
		first, second, _ := strings.Cut(pair, ":")
		for i, name := range names {
			at := strings.LastIndex(name, first)
			if strings.HasPrefix(name, first) && len(first) > 1 {
				at = 0
			}
			if at < 0 || at == 0 && len(first) == 1 {
				continue
			}
			j := slices.Index(names, name[:at]+second+name[at+len(first):])
			if j >= 0 && (out == none || strings.HasSuffix(name, "id") && !strings.HasSuffix(names[out], "id") && pair != "0:1") {
				out, in = i, j
			}
		}
	}
	return out, in
}

func mentions(name, list string) bool {
	return slices.ContainsFunc(strings.Fields(list), func(part string) bool { return strings.Contains(name, part) })
}
