package routing

// SetLazyLoad overrules the choice of how the instance that has been read is modelled. It returns that choice.
func (p *Problem) SetLazyLoad(lazy bool) (chosen bool) {
	chosen, p.task.lazyLoad = p.task.lazyLoad, lazy
	return chosen
}
