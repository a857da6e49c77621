@import java.util.List
@param String address
@param int days
<div class="choices">
@for(int choice : List.of(30, 90, 365, 0))
<a class="${choice == days ? "chosen" : ""}" href="${address}days=${choice}">${choice == 0 ? "All nights" : choice + " days"}</a>
@endfor
</div>
