package value

import (
	"strings"
	"time"
)

// ParseDateTime reads the ISO 8601 forms that datetime() accepts. Without an offset the time is in UTC.
func ParseDateTime(s string) (Value, bool) {
	if len(s) > 10 && s[10] == ' ' {
		s = s[:10] + "T" + s[11:]
	}
	layouts := []string{"2006-01-02", "2006-01", "20060102"}
	if strings.Contains(s, "T") {
		layouts = nil
		for _, clock := range [...]string{"15:04:05", "15:04"} {
			for _, zone := range [...]string{"Z07:00", "", "Z0700", "Z07", "Z07:00:00", "Z070000"} {
				layouts = append(layouts, "2006-01-02T"+clock+zone)
			}
		}
	}
	for _, layout := range layouts {
		if t, err := time.ParseInLocation(layout, s, time.UTC); err == nil {
			return DateTime(t), true
		}
	}
	return Null, false
}
