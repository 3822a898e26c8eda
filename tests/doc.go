// Package tests holds the tests that span the framework and the built-in plugins.
package tests
