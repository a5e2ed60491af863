package report

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"spares/model"
	"spares/model/explain"
)

// Handout returns the worked calculation of the plans, as Markdown or else as plain text.
func Handout(plans []model.Plan, f Format) string {
	var b strings.Builder
	heading := func(level int, title string) {
		if f == Markdown {
			fmt.Fprintf(&b, "%s %s\n\n", strings.Repeat("#", level), title)
		} else {
			fmt.Fprintf(&b, "%s\n%s\n", title, strings.Repeat([]string{"=", "-"}[level-1], ansi.StringWidth(title)))
		}
	}
	for i := range plans {
		plan := &plans[i]
		title := plan.Part.ID
		if name := plan.Part.Title(); name != title {
			title += " " + name
		}
		heading(1, Text(title).String()+": "+plan.Method.Label)
		b.WriteString(paragraph(Text(plan.Advice()).String()) + "\n")
		for _, note := range append(plan.Warnings(), plan.Estimate.Notes...) {
			b.WriteString("\n" + paragraph("Note: "+Text(note).String()+".") + "\n")
		}
		b.WriteString("\n")
		for _, sheet := range explain.Plan(plan) {
			heading(2, sheet.Title)
			for _, line := range sheet.Lines {
				writeWorking(&b, line, f)
			}
			if f != Markdown {
				b.WriteString("\n")
			}
		}
	}
	return strings.TrimRight(b.String(), "\n") + "\n"
}

func paragraph(text string) string { return ansi.Wordwrap(text, 80, "") }

func writeWorking(b *strings.Builder, line explain.Line, f Format) {
	gap := ""
	if f == Markdown {
		gap = "\n"
	}
	b.WriteString(paragraph(Text(line.Caption()).String()) + "\n" + gap)
	if working := line.Working(); len(working) > 0 {
		b.WriteString("    " + strings.Join(working, "\n    ") + "\n" + gap)
	}
}
