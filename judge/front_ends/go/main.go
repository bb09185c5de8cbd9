// The tree that go/parser reads, and the comments that the Go tools obey.
package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"log"
	"os"
	"regexp"
)

type reading struct {
	Error    []any    `json:"error"`
	Facts    []string `json:"facts"`
	Places   []int    `json:"places"`
	Literals [][2]int `json:"literals"`
}

// Some of these count only at the start of a line.
var directive = regexp.MustCompile(`^//(go:|line |export )`)

func value(node ast.Node) any {
	switch node := node.(type) {
	case *ast.Ident:
		return node.Name
	case *ast.BasicLit:
		return node.Value
	case *ast.AssignStmt:
		return node.Tok
	case *ast.BinaryExpr:
		return node.Op
	case *ast.BranchStmt:
		return node.Tok
	case *ast.ChanType:
		return node.Dir
	case *ast.IncDecStmt:
		return node.Tok
	case *ast.UnaryExpr:
		return node.Op
	case *ast.GenDecl:
		return fmt.Sprint(node.Tok, " ", preamble(node))
	}
	return ""
}

// preamble gives the C code that cgo takes from the comment right above `import "C"`.
func preamble(declaration *ast.GenDecl) string {
	for _, spec := range declaration.Specs {
		if spec, ok := spec.(*ast.ImportSpec); ok && spec.Path.Value == `"C"` {
			return spec.Doc.Text() + declaration.Doc.Text()
		}
	}
	return ""
}

func read(text []byte) reading {
	result := reading{Facts: []string{}, Places: []int{}, Literals: [][2]int{}}
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		result.Error = []any{list[0].Pos.Offset, list[0].Msg}
		return result
	}
	place := 0
	fact := func(text string) {
		result.Places = append(result.Places, place)
		result.Facts = append(result.Facts, text)
	}
	ast.Inspect(file, func(node ast.Node) bool {
		if node == nil {
			fact("end")
			return false
		}
		place = int(node.Pos() - file.FileStart)
		switch node := node.(type) {
		case *ast.CommentGroup:
			for _, comment := range node.List {
				if directive.MatchString(comment.Text) {
					fact("attached " + comment.Text)
				}
			}
			return false
		case *ast.BasicLit:
			result.Literals = append(result.Literals, [2]int{place, int(node.End() - file.FileStart)})
		}
		fact(fmt.Sprintf("%T %v", node, value(node)))
		return true
	})
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if place = int(comment.Pos() - file.FileStart); directive.MatchString(comment.Text) {
				fact(fmt.Sprint(comment.Text, " starts its line: ", place == 0 || bytes.HasSuffix(text[:place], []byte("\n"))))
			}
		}
	}
	return result
}

func main() {
	output := json.NewEncoder(os.Stdout)
	for input := bufio.NewScanner(os.Stdin); input.Scan(); {
		text, err := os.ReadFile(input.Text())
		if err == nil {
			err = output.Encode(read(text))
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
