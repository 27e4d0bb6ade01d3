import { desc, escape, from, op, rolling } from 'arquero';
import { groups, mean, sum } from './plain.js';

const largest = (t) => t.dedupe('product').select('product', 'order_id');
const tags = (t, split) =>
  t
    .unroll({ tag: escape((d) => split(d.tags)) })
    .groupby('tag')
    .count();

export default {
  addAmount: {
    right: [
      (t) => t.derive({ amount: (d) => d.quantity * (d.price - d.price * (d.discount || 0)) }),
      (t) =>
        from(
          t
            .objects()
            .map((r) => ({ ...r, amount: r.price * r.quantity - r.price * r.quantity * r.discount })),
        ),
    ],
    wrong: [
      (t) => t.derive({ amount: (d) => op.round(d.quantity * d.price * (1 - d.discount) * 100) / 100 }),
      (t) =>
        t.impute({ discount: () => 0 }).derive({ amount: (d) => d.quantity * d.price * (1 - d.discount) }),
    ],
  },
  addUpSpending: {
    right: [
      (t) =>
        t.groupby('customer_id').rollup({
          orders: op.distinct('order_id'),
          spent: (d) => op.sum(d.quantity * d.price * (1 - d.discount)),
        }),
      (t) =>
        from(
          groups(t.objects(), (r) => r.customer_id).map((g) => ({
            customer_id: g[0].customer_id,
            spent: sum(g, 'amount'),
            orders: g.length,
          })),
        ),
    ],
    wrong: [
      (t) => t.groupby('customer_id').rollup({ spent: op.sum('amount'), orders: op.distinct('day') }),
      (t) =>
        t
          .dedupe('customer_id', 'amount')
          .groupby('customer_id')
          .rollup({ spent: op.sum('amount'), orders: op.count() }),
    ],
  },
  findBulkOrders: {
    right: [
      (t) => t.filter((d) => d.quantity > 4).filter((d) => !(d.price >= 7.25)),
      (t) => from(t.objects().filter((r) => r.quantity >= 5 && r.price < 7.25)),
    ],
    wrong: [
      (t) => t.filter((d) => d.quantity >= 4 && d.price < 7.25),
      (t) => t.filter((d) => d.quantity >= 5 && d.price < 7.2),
    ],
  },
  addCity: {
    right: [
      (orders, customers) => orders.lookup(customers, 'customer_id', 'city').select('city', 'order_id'),
      (orders, customers) =>
        from(
          orders.objects().map((o) => ({
            order_id: o.order_id,
            city: customers.objects().find((c) => c.customer_id === o.customer_id).city,
          })),
        ),
    ],
    wrong: [(orders, customers) => orders.join_full(customers).select('order_id', 'city')],
  },
  findIdleCustomers: {
    right: [
      (customers, orders) =>
        customers
          .join_left(orders)
          .filter((d) => d.order_id == null)
          .select(0, 1, 2),
      (customers, orders) =>
        from(customers.objects().filter((c) => !orders.array('customer_id').includes(c.customer_id))),
    ],
    wrong: [
      (customers) => customers.filter(() => false),
      (customers, orders) => customers.antijoin(orders).dedupe('name'),
    ],
  },
  rankCustomers: {
    right: [
      (spending, customers) =>
        customers
          .join(spending)
          .select('spent', 'name')
          .orderby((d) => -d.spent, 'name'),
      (spending, customers) =>
        from(
          spending
            .join(customers)
            .select('name', 'spent')
            .objects()
            .sort((a, b) => b.spent - a.spent || a.name.localeCompare(b.name)),
        ),
    ],
    wrong: [
      (spending, customers) => spending.join(customers).orderby(desc('spent')).select('name', 'spent'),
      (spending, customers) =>
        spending.join_left(customers).orderby(desc('spent'), 'name').select('name', 'spent'),
      (spending, customers) =>
        spending
          .join(customers)
          .groupby('name')
          .rollup({ spent: op.sum('spent') })
          .orderby(desc('spent'), 'name'),
    ],
  },
  findLargestOrders: {
    right: [
      (t) => largest(t.orderby(desc('quantity'), desc('order_id'))),
      (t) => largest(t.orderby(desc('quantity'), 'price', desc('day'))),
    ],
    wrong: [
      (t) =>
        t
          .groupby('product')
          .filter((d) => d.quantity === op.max(d.quantity))
          .select('product', 'order_id'),
      (t) => t.groupby('product').rollup({ order_id: op.max('order_id') }),
    ],
  },
  averageDiscount: {
    right: [
      (t) =>
        t.groupby('product').rollup({
          discount: (d) => (op.valid(d.discount) ? op.sum(d.discount) / op.valid(d.discount) : null),
        }),
      (t) =>
        from(
          groups(t.objects(), (r) => r.product).map((g) => ({
            product: g[0].product,
            discount: mean(g, 'discount'),
          })),
        ),
    ],
    wrong: [
      (t) => t.groupby('product').rollup({ discount: (d) => op.mean(d.discount || null) }),
      (t) => t.groupby('product').rollup({ discount: op.median('discount') }),
    ],
  },
  countTags: {
    right: [
      (t) => tags(t, (text) => text.split('|')),
      (t) =>
        from(
          t
            .array('tags')
            .join('|')
            .split('|')
            .map((tag) => ({ tag })),
        )
          .groupby('tag')
          .count(),
    ],
    wrong: [
      (t) => tags(t, (text) => text.split('|', 3)),
      (t) => tags(t.dedupe('tags'), (text) => text.split('|')),
    ],
  },
  addRecentQuantity: {
    right: [
      (t) =>
        t
          .orderby('order_id')
          .derive({ recent: (d) => d.quantity + op.lag(d.quantity, 1, 0) + op.lag(d.quantity, 2, 0) }),
      (t) =>
        from(
          t
            .objects()
            .sort((a, b) => a.order_id - b.order_id)
            .map((r, at, all) => ({ ...r, recent: sum(all.slice(Math.max(0, at - 2), at + 1), 'quantity') })),
        ),
    ],
    wrong: [
      (t) => t.derive({ recent: rolling(op.sum('quantity'), [-2, 0]) }),
      (t) => t.orderby('day').derive({ recent: rolling(op.sum('quantity'), [-2, 0]) }),
    ],
  },
};
