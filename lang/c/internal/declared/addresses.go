package declared

import "modernc.org/cc/v4"

// ComparesAddresses reports whether the unit might tell two addresses apart: it compares
// or subtracts two pointers that are not constants, or makes an integer of one.
func (x *Index) ComparesAddresses() bool { return x.comparesAddresses }

func revealsAddress(node cc.Node) bool {
	switch n := node.(type) {
	case *cc.EqualityExpression:
		return isAddress(n.EqualityExpression) && isAddress(n.RelationalExpression)
	case *cc.RelationalExpression:
		return isAddress(n.RelationalExpression) && isAddress(n.ShiftExpression)
	case *cc.AdditiveExpression:
		return isAddress(n.AdditiveExpression) && isAddress(n.MultiplicativeExpression)
	case *cc.CastExpression:
		return isAddress(n.CastExpression) && cc.IsIntegerType(n.Type())
	}
	return false
}

func isAddress(n cc.ExpressionNode) bool {
	return n != nil && n.Type().Decay().Kind() == cc.Ptr && n.Value() == cc.Unknown
}
