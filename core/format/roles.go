package format

import (
	"slices"
	"strconv"
	"strings"

	"gremlin-playground/core/format/internal/load"
	"gremlin-playground/core/format/internal/table"
)

// stateRoles hands each of a file's parts the roles that are stated for it.
// Semicolons divide the roles of different parts, and commas those of one.
func stateRoles(text string, parts []*input) error {
	for group := range strings.SplitSeq(text, ";") {
		var roles table.Roles
		for pair := range strings.SplitSeq(group, ",") {
			name, stated, _ := strings.Cut(pair, "=")
			name, stated = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(stated)
			if name == "" && stated == "" {
				continue
			}
			if name == "" || stated == "" {
				return load.Errorf(0, "cannot read the role %.60q", strings.TrimSpace(pair)).
					WithHint(`write roles as in "source=Payer, target=Payee"; give a column whose name has a comma by its number`)
			}
			roles = append(roles, table.Role{Name: name, Value: stated})
		}
		if len(roles) == 0 {
			continue
		}
		in, err := partNamed(roles.Get("part"), parts)
		if err != nil {
			return err
		}
		in.roles = append(in.roles, slices.DeleteFunc(roles, func(role table.Role) bool { return role.Name == "part" })...)
	}
	return nil
}

// partNamed finds a member of an archive, or a sheet, by its number from 1 or by its name.
func partNamed(name string, parts []*input) (*input, error) {
	if name == "" && len(parts) == 1 {
		return parts[0], nil
	}
	var names []string
	for i, in := range parts {
		if name == strconv.Itoa(i+1) || name != "" && strings.HasSuffix("/"+in.name, "/"+name) {
			return in, nil
		}
		names = append(names, in.name[strings.LastIndexByte(in.name, '/')+1:])
	}
	return nil, load.Errorf(0, "the roles do not say which of the file's parts they are for").
		WithHint("start them with part= and a number or one of these names: %.300s", strings.Join(names, ", "))
}
