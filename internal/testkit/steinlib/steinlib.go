// Package steinlib reads Steiner problems with proven optima, in the text format
// of SteinLib and the PACE challenge, for tests and benchmarks.
package steinlib

import (
	"bufio"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Variable names the environment variable that holds the folder of the problems.
const Variable = "PLANEMSF_STEINER"

// Prizes is the family of the prize-collecting problems, and their subfolder.
const Prizes = "prizes"

// An Entry is a row of a folder's optima.tsv.
type Entry struct {
	Name, Family string
	// Optimum is the least weight. With prizes, it includes those left out.
	Optimum float64
	path    string
}

// A Problem has its vertices numbered from 0.
type Problem struct {
	Vertices  int
	Edges     []Edge
	Terminals []int32
	Prizes    []float64 // by vertex, or nil
}

// An Edge joins two vertices.
type Edge struct {
	U, V   int32
	Weight float64
}

// List returns the problems of a folder, then those with prizes.
func List(folder string) ([]Entry, error) {
	var entries []Entry
	for _, dir := range []string{folder, filepath.Join(folder, Prizes)} {
		text, err := os.ReadFile(filepath.Join(dir, "optima.tsv"))
		if err != nil {
			return nil, err
		}
		table := csv.NewReader(strings.NewReader(string(text)))
		table.Comma = '\t'
		rows, err := table.ReadAll()
		if err != nil || len(rows) == 0 || !slices.Contains(rows[0], "optimum") {
			return nil, fmt.Errorf("%s: optima.tsv is no table with a column optimum", dir)
		}
		for _, row := range rows[1:] {
			name := strings.TrimSuffix(row[0], ".gz")
			e := Entry{Name: strings.TrimSuffix(name, filepath.Ext(name)), Family: Prizes, path: filepath.Join(dir, row[0])}
			if family := slices.Index(rows[0], "family"); family >= 0 {
				e.Family = row[family]
			}
			if e.Optimum, err = strconv.ParseFloat(row[slices.Index(rows[0], "optimum")], 64); err != nil {
				return nil, fmt.Errorf("%s: %w", e.path, err)
			}
			entries = append(entries, e)
		}
	}
	return entries, nil
}

// Read reads the entry's gzipped file.
func (e Entry) Read() (*Problem, error) {
	file, err := os.Open(e.path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.path, err)
	}
	p, lines := &Problem{}, bufio.NewScanner(text)
	for lines.Scan() {
		if err := p.add(strings.Fields(lines.Text())); err != nil {
			return nil, fmt.Errorf("%s: %q: %w", e.path, lines.Text(), err)
		}
	}
	return p, lines.Err()
}

var fieldCounts = map[string]int{"Nodes": 2, "E": 4, "T": 2, "TP": 3}

func (p *Problem) add(fields []string) (err error) {
	if len(fields) == 0 || fieldCounts[fields[0]] != len(fields) {
		return nil
	}
	var numbers [3]float64
	for i, field := range fields[1:] {
		if numbers[i], err = strconv.ParseFloat(field, 64); err != nil {
			return err
		}
	}
	switch v := int32(numbers[0]) - 1; fields[0] {
	case "Nodes":
		p.Vertices = int(numbers[0])
	case "E":
		p.Edges = append(p.Edges, Edge{v, int32(numbers[1]) - 1, numbers[2]})
	case "T":
		p.Terminals = append(p.Terminals, v)
	case "TP":
		if p.Prizes == nil {
			p.Prizes = make([]float64, p.Vertices)
		}
		p.Prizes[v] = numbers[1]
	}
	return nil
}
