// Package starter holds a small plugin of each kind, written to be read and changed. `cutprice plugin new` copies
// their files into a package main, so they import only what an outside module can. The conformance suites use the LP
// and MIP backends as their reference.
package starter
