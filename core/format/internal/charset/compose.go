package charset

import (
	"strings"
	"unicode/utf8"
)

// Compose joins letters with the accents that follow them as separate
// characters, which is how macOS often stores them, so that they equal what a
// keyboard types. It covers the common Latin, Greek, Cyrillic and kana letters:
// all of Unicode's tables would be too large a download.
func Compose(text string) (composed string, changed bool) {
	if strings.IndexByte(text, 0xCC) < 0 && !strings.Contains(text, "\u3099") && !strings.Contains(text, "\u309a") {
		return text, false // the other marks all start with the byte 0xCC
	}
	out := make([]byte, 0, len(text))
	for _, r := range text {
		if pairs := composedWith(r); pairs != "" {
			base, size := utf8.DecodeLastRune(out)
			if letter := lookUp(pairs, base); letter != 0 {
				out, r, changed = out[:len(out)-size], letter, true
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out), changed
}

func lookUp(pairs string, base rune) rune {
	position, found := 0, false
	for _, r := range pairs {
		if found {
			return r
		}
		found = position%2 == 0 && r == base
		position++
	}
	return 0
}

// composedWith lists each letter that takes the mark, followed by the result.
func composedWith(mark rune) string {
	switch mark {
	case '\u0300':
		return "AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"
	case '\u0301':
		return "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗüǘΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοό" +
			"υύωώГЃКЌгѓкќÂẤâấĂẮăắÊẾêếÔỐôốƠỚơớƯỨưứ"
	case '\u0302':
		return "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ"
	case '\u0303':
		return "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"
	case '\u0304':
		return "AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖ"
	case '\u0306':
		return "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ"
	case '\u0307':
		return "CĊcċEĖeėGĠgġIİZŻzż"
	case '\u0308':
		return "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"
	case '\u0309':
		return "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ"
	case '\u030a':
		return "AÅaåUŮuů"
	case '\u030b':
		return "OŐoőUŰuű"
	case '\u030c':
		return "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚ"
	case '\u031b':
		return "OƠoơUƯuư"
	case '\u0323':
		return "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ"
	case '\u0326':
		return "SȘsșTȚtț"
	case '\u0327':
		return "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ"
	case '\u0328':
		return "AĄaąEĘeęIĮiįUŲuų"
	case '\u3099':
		return "かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼうゔゝゞカガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブ" +
			"ヘベホボウヴワヷヰヸヱヹヲヺヽヾ"
	case '\u309a':
		return "はぱひぴふぷへぺほぽハパヒピフプヘペホポ"
	}
	return ""
}
