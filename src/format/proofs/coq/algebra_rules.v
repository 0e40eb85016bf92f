Module Rules.
Import Kozen.

(* 2. Terms, what it is for an equation to hold, and each axiom and rule as a lemma.
   Those of Kozen's system come first, and are proved for every Kleene algebra. *)

Inductive term :=
| Empty | Epsilon | Any | Letter (a : string) | Var (x : nat)
| Sum (x y : term) | Product (x y : term) | Meet (x y : term) | Difference (x y : term)
| Complement (x : term) | Star (x : term) | Plus (x : term) | Optional (x : term)
| Power (x : term) (n : nat) | Reverse (x : term).

(* A Kleene algebra, with an element for each letter and a meaning for the operators that its axioms leave out. *)
Record structure := Structure {
  base :> algebra;
  symbol : string -> base;
  any_symbol : base;
  intersect : base -> base -> base;
  negate : base -> base;
  mirror : base -> base;
  intersect_equal : Proper (equal ==> equal ==> equal) intersect;
  negate_equal : Proper (equal ==> equal) negate;
  mirror_equal : Proper (equal ==> equal) mirror }.
#[local] Existing Instances equivalence add_equal multiply_equal iterate_equal intersect_equal negate_equal mirror_equal.

(* A model gives each variable a value. *)
Record model (G : structure) := Model { values : nat -> G }.
Arguments values {G}.

Section Algebras.
Local Open Scope algebra.
Context {G : structure}.
Implicit Type m : model G.

Fixpoint element m (t : term) : G :=
  match t with
  | Empty => 0 | Epsilon => 1 | Any => any_symbol G | Letter a => symbol G a | Var x => values m x
  | Sum x y => element m x + element m y
  | Product x y => element m x · element m y
  | Meet x y => intersect G (element m x) (element m y)
  | Difference x y => intersect G (element m x) (negate G (element m y))
  | Complement x => negate G (element m x)
  | Star x => (element m x)⋆
  | Plus x => element m x · (element m x)⋆
  | Optional x => 1 + element m x
  | Power x n => raise (element m x) n
  | Reverse x => mirror G (element m x)
  end.

Record holds m (x y : term) : Prop := Holds { equation : element m x ≡ element m y }.

Ltac by_axiom axiom := constructor; apply axiom.
Lemma A1 m r s t : holds m (Sum r (Sum s t)) (Sum (Sum r s) t). Proof. by_axiom add_assoc. Qed.
Lemma A2 m r s t : holds m (Product r (Product s t)) (Product (Product r s) t). Proof. by_axiom multiply_assoc. Qed.
Lemma A3 m r s : holds m (Sum r s) (Sum s r). Proof. by_axiom add_comm. Qed.
Lemma A4 m r s t : holds m (Product r (Sum s t)) (Sum (Product r s) (Product r t)). Proof. by_axiom multiply_add. Qed.
Lemma A5 m r s t : holds m (Product (Sum r s) t) (Sum (Product r t) (Product s t)). Proof. by_axiom add_multiply. Qed.
Lemma A6 m r : holds m (Sum r r) r. Proof. by_axiom add_self. Qed.
Lemma A7 m r : holds m (Product Epsilon r) r. Proof. by_axiom one_multiply. Qed.
Lemma A8 m r : holds m (Product Empty r) Empty. Proof. by_axiom zero_multiply. Qed.
Lemma A9 m r : holds m (Sum r Empty) r. Proof. by_axiom add_zero. Qed.
Lemma unit_right m r : holds m (Product r Epsilon) r. Proof. by_axiom multiply_one. Qed.
Lemma zero_right m r : holds m (Product r Empty) Empty. Proof. by_axiom multiply_zero. Qed.

(* Kozen states the two unfoldings as inclusions. Induction gives their converses. *)
Lemma antisymmetry (x y : G) : x ≤ y -> y ≤ x -> x ≡ y.
Proof. intros H H'. now rewrite <- H, add_comm. Qed.
Lemma one_added (x y : G) : x ≤ y -> 1 + x ≤ 1 + y.
Proof. intro H. now rewrite add_assoc, (add_comm _ (1 + x)), add_assoc, add_self, <- add_assoc, H. Qed.
Lemma A10 m r : holds m (Star r) (Sum Epsilon (Product (Star r) r)).
Proof.
  constructor. cbn. apply antisymmetry; [|apply closed_right]. rewrite <- (one_multiply _ (element m r)⋆) at 1.
  apply least_right, one_added. now rewrite <- add_multiply, closed_right.
Qed.
Lemma unfold_left m r : holds m (Star r) (Sum Epsilon (Product r (Star r))).
Proof.
  constructor. cbn. apply antisymmetry; [|apply closed_left]. rewrite <- (multiply_one _ (element m r)⋆) at 1.
  apply least_left, one_added. now rewrite <- multiply_add, closed_left.
Qed.
Lemma induction_left {m x a b} : holds m (Sum (Sum b (Product a x)) x) x -> holds m (Sum (Product (Star a) b) x) x.
Proof. intros [H]. constructor. now apply least_left. Qed.
Lemma induction_right {m x a b} : holds m (Sum (Sum b (Product x a)) x) x -> holds m (Sum (Product b (Star a)) x) x.
Proof. intros [H]. constructor. now apply least_right. Qed.

Lemma def_plus m r : holds m (Plus r) (Product r (Star r)). Proof. now constructor. Qed.
Lemma def_optional m r : holds m (Optional r) (Sum Epsilon r). Proof. now constructor. Qed.
Lemma def_power_0 m r : holds m (Power r 0) Epsilon. Proof. now constructor. Qed.
Lemma def_power m r n : holds m (Power r (S n)) (Product r (Power r n)). Proof. now constructor. Qed.
Lemma def_difference m r s : holds m (Difference r s) (Meet r (Complement s)). Proof. now constructor. Qed.

Lemma refl m x : holds m x x. Proof. now constructor. Qed.
Lemma sym {m x y} : holds m x y -> holds m y x. Proof. intros [H]. now constructor. Qed.
Lemma trans {m x y z} : holds m x y -> holds m y z -> holds m x z.
Proof. intros [H] [H']. constructor. now rewrite H. Qed.

Ltac by_operands :=
  intros; constructor; cbn;
  repeat match goal with H : holds _ _ _ |- _ => rewrite (equation _ _ _ H); clear H end; reflexivity.
Lemma in_Sum {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Sum x y) (Sum x' y').
Proof. by_operands. Qed.
Lemma in_Product {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Product x y) (Product x' y').
Proof. by_operands. Qed.
Lemma in_Meet {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Meet x y) (Meet x' y').
Proof. by_operands. Qed.
Lemma in_Difference {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Difference x y) (Difference x' y').
Proof. by_operands. Qed.
Lemma in_Complement {m x y} : holds m x y -> holds m (Complement x) (Complement y). Proof. by_operands. Qed.
Lemma in_Star {m x y} : holds m x y -> holds m (Star x) (Star y). Proof. by_operands. Qed.
Lemma in_Plus {m x y} : holds m x y -> holds m (Plus x) (Plus y). Proof. by_operands. Qed.
Lemma in_Optional {m x y} : holds m x y -> holds m (Optional x) (Optional y). Proof. by_operands. Qed.
Lemma in_Reverse {m x y} : holds m x y -> holds m (Reverse x) (Reverse y). Proof. by_operands. Qed.
Lemma in_Power {m x y n} : holds m x y -> holds m (Power x n) (Power y n).
Proof. intros [H]. constructor. induction n; [easy|now apply multiply_equal]. Qed.

End Algebras.
Arguments equation {G m x y}.

(* Terms in place of variables and of letters. *)
Fixpoint subst (f : nat -> term) (g : string -> term) (t : term) : term :=
  let s := subst f g in
  match t with
  | Var x => f x | Letter a => g a | Empty | Epsilon | Any => t
  | Sum x y => Sum (s x) (s y) | Product x y => Product (s x) (s y)
  | Meet x y => Meet (s x) (s y) | Difference x y => Difference (s x) (s y)
  | Complement x => Complement (s x) | Star x => Star (s x) | Plus x => Plus (s x)
  | Optional x => Optional (s x) | Power x n => Power (s x) n | Reverse x => Reverse (s x)
  end.
Definition table {X Y} (eqb : X -> X -> bool) (default : X -> Y) (pairs : list (X * Y)) (key : X) :=
  match find (fun p => eqb (fst p) key) pairs with Some p => snd p | None => default key end.
Definition variables := table Nat.eqb Var.
Definition symbols := table String.eqb Letter.

Definition valued (G : structure) (pairs : list (nat * G)) := Model G (table Nat.eqb (fun _ => zero) pairs).

Definition under {G} f (m : model G) := Model G (fun x => element m (f x)).
Lemma element_under {G} f (m : model G) t : element m (subst f Letter t) = element (under f m) t.
Proof. induction t; cbn; congruence. Qed.
Lemma instance {G} f (m : model G) {x y} : holds (under f m) x y -> holds m (subst f Letter x) (subst f Letter y).
Proof. intros [H]. constructor. now rewrite !element_under. Qed.
Lemma supplied {G} f (m : model G) x y : holds m (subst f Letter x) (subst f Letter y) -> holds (under f m) x y.
Proof. intros [H]. constructor. now rewrite !element_under in H. Qed.

(* What holds in every structure holds whatever its letters stand for. *)
Definition relettered (G : structure) (f : string -> G) :=
  Structure G f (any_symbol G) _ _ _ (intersect_equal G) (negate_equal G) (mirror_equal G).
Lemma reletter {G} g (m : model G) {x y} :
  (forall G (m : model G), holds m x y) -> holds m (subst Var g x) (subst Var g y).
Proof.
  intro H. pose (m' := Model (relettered G (fun a => element m (g a))) (values m)).
  assert (E : forall t, element m (subst Var g t) = element m' t) by (induction t; cbn; now rewrite ?IHt, ?IHt1, ?IHt2).
  constructor. rewrite !E. exact (equation (H _ m')).
Qed.

(* Any Kleene algebra is a structure: what its axioms leave out can be 0. *)
Definition bare (A : algebra) (pairs : list (string * A)) : structure.
Proof.
  refine (Structure A (table String.eqb (fun _ => zero) pairs) zero (fun _ _ => zero) (fun _ => zero) (fun _ => zero) _ _ _);
    repeat intro; reflexivity.
Defined.

